package dev.hashmark.maven.extension;

import static java.util.Objects.requireNonNull;

import dev.hashmark.maven.pom.PomElement;
import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites the paths that a pom spells out, such as {@code target/classes}, for a build whose
 * folders have moved. A relative path stays relative, and a path that has moved already stays as it
 * is.
 */
final class PathMover {
  /** A folder and its new place, both absolute. */
  record Move(Path from, Path to) {}

  /** A character of a path that stands in a longer text. */
  private static final String IN_PATH = "[^\\s,;:=\"'<>|()*?]";

  /** Settings in which a single word, such as {@code target}, is a path. */
  private static final Pattern NAMES_A_PATH =
      Pattern.compile("(?i).*(dir|directory|folder)|location|target(Test)?|(test)?destination");

  /** Settings that hold patterns, names inside an archive, or texts for the product. */
  private static final Pattern HOLDS_NO_PATH =
      Pattern.compile(
          "(?i).*(includes?|excludes?|exclusions|ignores?|patterns?)|(exclude|excluded)Folders|copyOnly|(global)?vars"
              + "|targetPath|manifestEntries|regex|match");

  /** The innermost folder comes first, since one module's build directory may lie in another's. */
  private final List<Move> moves;

  private final Pattern paths;

  /**
   * A path in a longer text may have blanks only in its first part: one of the moved folders or of
   * {@code modules}.
   */
  PathMover(List<Move> moves, Collection<Path> modules) {
    this.moves =
        moves.stream()
            .sorted(Comparator.comparingInt(move -> -move.from().getNameCount()))
            .toList();
    String starts =
        Stream.concat(moves.stream().map(Move::from), modules.stream())
            .map(Path::toString)
            .flatMap(folder -> Stream.of(folder, folder.replace(File.separatorChar, '/')))
            .distinct()
            .sorted(Comparator.comparingInt(folder -> -folder.length()))
            .map(Pattern::quote)
            .collect(Collectors.joining("|"));
    this.paths =
        Pattern.compile(
            "(?:" + starts + ")" + IN_PATH + "*|(?<!" + IN_PATH + ")[\\w.]" + IN_PATH + "*");
  }

  /** Moves a text that is one path. A relative one starts at {@code base}. */
  String movePath(Path base, String text) {
    try {
      Path given = Path.of(text);
      Path whole = ordinary(base.resolve(given));
      Path moved =
          moves.stream()
              .filter(move -> whole.startsWith(move.from()))
              .findFirst()
              .map(move -> move.to().resolve(move.from().relativize(whole)))
              .orElse(whole);
      if (moved.equals(base.resolve(given).normalize())) {
        return text;
      }
      String spelt = (given.isAbsolute() ? moved : base.relativize(moved)).toString();
      return (text.contains("\\") ? spelt : spelt.replace(File.separatorChar, '/'))
          + (text.endsWith("/") ? "/" : "");
    } catch (InvalidPathException noPath) {
      return text;
    }
  }

  /**
   * Where a path would lead had nothing moved. That matters for {@code
   * ${project.build.directory}/..}.
   */
  private Path ordinary(Path path) {
    Path walked = requireNonNull(path.getRoot());
    for (Path name : path) {
      walked = walked.resolve(name).normalize();
      for (Move move : moves) {
        walked = walked.equals(move.to()) ? move.from() : walked;
      }
    }
    return walked;
  }

  /** Moves each path in the text of a setting. */
  String moveText(Path base, String name, String text) {
    if (HOLDS_NO_PATH.matcher(name).matches()) {
      return text;
    }
    boolean wordIsPath = NAMES_A_PATH.matcher(name).matches();
    return paths
        .matcher(text)
        .replaceAll(
            found -> {
              String word = found.group();
              boolean isPath =
                  word.contains("/")
                      || word.contains(File.separator)
                      || (wordIsPath && word.equals(text.trim()));
              return Matcher.quoteReplacement(isPath ? movePath(base, word) : word);
            });
  }

  /** Moves the paths in the texts and attributes of an element, and of all below it. */
  PomElement move(Path base, PomElement element) {
    if (HOLDS_NO_PATH.matcher(element.name()).matches()) {
      return element;
    }
    String folder = element.attributes().getOrDefault("dir", element.child("directory").trimmed());
    Map<String, String> attributes = new HashMap<>(element.attributes());
    attributes.replaceAll(
        (name, text) ->
            name.equals("includes") ? moveInclude(base, folder, text) : moveText(base, name, text));
    List<PomElement> children =
        element.children().stream()
            .map(
                child ->
                    child.name().matches("includes?")
                        ? moveIncludes(base, folder, child)
                        : move(base, child))
            .toList();
    String text = element.value();
    return new PomElement(
        element.name(),
        text == null ? null : moveText(base, element.name(), text),
        attributes,
        children,
        element.location());
  }

  /** Moves the paths that an assembly descriptor reads. */
  PomElement moveAssembly(Path module, PomElement descriptor) {
    return descriptor.mapChildren(
        list ->
            list.name().matches("fileSets|files")
                ? list.mapChildren(item -> moveAssemblyItem(module, item))
                : list);
  }

  /**
   * The output directory is inside the archive. A file set with no directory starts at the module.
   */
  private PomElement moveAssemblyItem(Path module, PomElement item) {
    PomElement moved = move(module, item).replacing(item.child("outputDirectory"));
    return item.child("directory").value() != null
        ? moved
        : moved.replacing(moveIncludes(module, ".", item.child("includes")));
  }

  private PomElement moveIncludes(Path base, String folder, PomElement includes) {
    Map<String, String> attributes = new HashMap<>(includes.attributes());
    attributes.computeIfPresent("name", (name, pattern) -> moveInclude(base, folder, pattern));
    PomElement moved = includes.mapTexts((name, pattern) -> moveInclude(base, folder, pattern));
    return new PomElement(
        moved.name(), moved.value(), attributes, moved.children(), moved.location());
  }

  /**
   * Moves a pattern that picks files from a folder, if it leads from there into a moved one. One
   * that leaves files out is never moved: {@code target/**} still covers all that the build writes.
   */
  String moveInclude(Path base, @Nullable String folder, String pattern) {
    if (folder == null || folder.isEmpty()) {
      return pattern;
    }
    try {
      Path start = base.resolve(folder).normalize();
      return moves.stream().anyMatch(move -> start.startsWith(move.from()))
          ? pattern
          : moveText(start, "path", pattern);
    } catch (InvalidPathException noPath) {
      return pattern;
    }
  }
}
