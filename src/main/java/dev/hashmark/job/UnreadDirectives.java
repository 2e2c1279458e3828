package dev.hashmark.job;

import static java.util.Objects.requireNonNull;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Messages;
import dev.hashmark.diagnostic.Problem;
import dev.hashmark.io.Bytes;
import dev.hashmark.source.Source;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * Finds the directives that nothing runs: in files that are copied, and in folders that no job
 * reads.
 */
public final class UnreadDirectives {
  /** A larger copied file is hardly one that somebody wrote by hand. */
  private static final long LARGEST = 1 << 20;

  /** These are likely to show directives as examples. */
  private static final Set<String> PROSE = Set.of("md", "markdown", "adoc", "rst");

  private UnreadDirectives() {}

  /**
   * All that a build would say of unread directives in some sources: the parser's warnings, and
   * those of the copied files. {@code included} are the files that a source includes.
   */
  public static List<Diagnostic> in(ParsedSources sources, Set<Path> included) {
    Messages warnings = new Messages();
    sources.programs().values().forEach(program -> warnings.addAll(program.warnings()));
    Map<SourceFile, List<Diagnostic>> copies = new TreeMap<>();
    for (SourceFile file : sources.listing().files()) {
      if (!file.processed() && !included.contains(file.path()) && Files.isReadable(file.path())) {
        inCopy(sources.job(), sources.reader(), file)
            .ifPresent(warning -> copies.put(file, List.of(warning)));
      }
    }
    warnings.addAll(unlessIncluded(copies, sources.listing(), sources.reader()));
    return warnings.list();
  }

  /**
   * A warning at the first directive in the Java files of a job's folders, which are not going to
   * be preprocessed.
   */
  public static Optional<Diagnostic> first(Job job, String cause, String hint) {
    SourceReader reader = job.newReader();
    return Listing.of(job, new Messages()).files().stream()
        .filter(
            file ->
                file.processed()
                    && file.relative().endsWith(".java")
                    && Files.isReadable(file.path()))
        .flatMap(file -> atFirstDirective(job, reader, file, cause, hint).stream())
        .findFirst();
  }

  /** A warning if a file that is copied has a directive. */
  public static Optional<Diagnostic> inCopy(Job job, SourceReader reader, SourceFile file) {
    if (file.stamp().size() == 0
        || file.stamp().size() > LARGEST
        || job.selection().isCopyOnly(file.relative())
        || PROSE.contains(Selection.extensionOf(file.relative()))) {
      return Optional.empty();
    }
    Optional<Diagnostic> found =
        atFirstDirective(
            job,
            reader,
            file,
            "this file has directives but is copied, because its extension is not listed",
            "add it to extensions (--extensions), or name the file in copyOnly (--copy-only)");
    String listed = job.selection().extensionInOtherCase(file.relative());
    return found.isEmpty() || listed == null
        ? found
        : Optional.of(
            Diagnostic.warning(
                    "this file has directives but is copied, because its extension differs in case from "
                        + Problem.quote(listed),
                    "rename it, or add its extension to extensions (--extensions)")
                .in(reader.name(file.path())));
  }

  private static Optional<Diagnostic> atFirstDirective(
      Job job, SourceReader reader, SourceFile file, String cause, String hint) {
    if (file.stamp().size() > job.limits().size()) {
      return Optional.empty();
    }
    Bytes bytes = Bytes.empty();
    reader.read(file.path(), file.stamp(), bytes);
    if (job.isPlain(bytes)) {
      return Optional.empty();
    }
    Source source = reader.decode(file.path(), bytes);
    // Bytes that do not decode are those of a binary file.
    return !source.warnings().isEmpty() && source.text().indexOf(0) >= 0
        ? Optional.empty()
        : job.dialect()
            .parse(source)
            .firstDirective()
            .map(node -> node.warning(source, cause, hint));
  }

  /**
   * The warnings of some copied files, less those of files that a source may include. Since another
   * variant may be the one that does, it is enough that a source has the file's name in it.
   */
  public static List<Diagnostic> unlessIncluded(
      Map<SourceFile, List<Diagnostic>> copies, Listing listing, SourceReader reader) {
    List<SourceFile> left = new ArrayList<>(copies.keySet());
    Bytes bytes = Bytes.empty();
    for (SourceFile file : listing.files()) {
      if (!left.isEmpty() && (file.processed() || copies.containsKey(file))) {
        String text = textOf(file, reader, bytes);
        if (text.contains("include") || text.contains("evalfile") || text.contains("binfile")) {
          left.removeIf(
              copy ->
                  copy.compareTo(file) != 0
                      && isNamedIn(text, String.valueOf(copy.path().getFileName())));
        }
      }
    }
    List<Diagnostic> warnings = new ArrayList<>();
    for (SourceFile copy : left) {
      warnings.addAll(requireNonNull(copies.get(copy)));
    }
    return warnings;
  }

  private static boolean isNamedIn(String text, String name) {
    return text.contains(name)
        && Pattern.compile("(?:include|evalfile|binfile)[^\\n]*" + Pattern.quote(name))
            .matcher(text)
            .find();
  }

  /** Empty for a file that cannot be read, which the run has already reported. */
  private static String textOf(SourceFile file, SourceReader reader, Bytes bytes) {
    try {
      reader.read(file.path(), file.stamp(), bytes);
      return reader.decode(file.path(), bytes).text();
    } catch (Problem e) {
      return "";
    }
  }
}
