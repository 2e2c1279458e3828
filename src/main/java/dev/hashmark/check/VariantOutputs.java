package dev.hashmark.check;

import static java.util.Objects.requireNonNull;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Secrets;
import dev.hashmark.io.ContentHash;
import dev.hashmark.io.RealPaths;
import dev.hashmark.job.Folders;
import dev.hashmark.job.Job;
import dev.hashmark.job.ParsedSources;
import dev.hashmark.job.RenderedSources;
import dev.hashmark.job.SourceFile;
import dev.hashmark.render.Ledger;
import dev.hashmark.render.Output;
import dev.hashmark.run.OutputFiles;
import dev.hashmark.source.Source;
import java.net.URI;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The files that one variant gives. It leads a compiler's messages about them back to the sources.
 */
public final class VariantOutputs {
  /**
   * By the path that a build would write each to. As in a build, the later of two with one path
   * wins.
   */
  private final Map<Path, Unit> units = new TreeMap<>();

  /** The source of each file, by the same paths. */
  private final NavigableMap<Path, Path> sourceFiles = new TreeMap<>();

  private final StringBuilder contents = new StringBuilder();
  private final Map<URI, Unit> byUri = new HashMap<>();
  private final Set<String> secrets = new HashSet<>();

  /** Renders some jobs in memory. */
  public static VariantOutputs of(Collection<Job> jobs) {
    VariantOutputs outputs = new VariantOutputs();
    ParsedSources.Parser parser = new ParsedSources.Parser();
    for (Job job : jobs) {
      outputs.add(parser.parse(job).render());
    }
    return outputs;
  }

  /** Returns how many Java files the sources gave. */
  int add(RenderedSources rendered) {
    ParsedSources sources = rendered.sources();
    Folders folders = sources.job().folders();
    Path target = RealPaths.of(folders.target());
    long before = javaPaths().count();
    secrets.addAll(sources.job().globals().secrets());
    for (SourceFile file : sources.listing().files()) {
      if (!file.processed()) {
        Path path = target.resolve(sources.job().outputPath(file));
        sourceFiles.put(path, file.path());
        contents.append(target.relativize(path)).append(' ').append(file.path()).append('\n');
        if (isJava(path)) {
          units.put(path, Unit.plain(sources.reader().program(file.path()).source()));
        }
      }
      for (Output output : rendered.rendering(file).outputs()) {
        String relative = OutputFiles.path(output.path(), folders, file, Ledger.inOrder());
        Path path = target.resolve(relative).normalize();
        Unit unit = Unit.rendered(path, output);
        units.put(path, unit);
        sourceFiles.put(path, file.path());
        contents
            .append(relative)
            .append(' ')
            .append(ContentHash.of(unit.getCharContent(true)))
            .append('\n');
      }
    }
    // Copies and resources are renamed too.
    contents.append(sources.job().renames().written()).append('\n');
    return (int) (javaPaths().count() - before);
  }

  private Stream<Path> javaPaths() {
    return units.keySet().stream().filter(VariantOutputs::isJava);
  }

  private static boolean isJava(Path path) {
    return path.toString().endsWith(".java");
  }

  /** A digest of the files' texts, and of their paths below the targets. */
  long digest() {
    return ContentHash.of(contents.toString());
  }

  Unit unitAt(URI where) {
    if (byUri.isEmpty()) {
      units.values().forEach(unit -> byUri.put(unit.toUri(), unit));
    }
    return requireNonNull(byUri.get(where));
  }

  /** The source of each file, by the path that a build would write the file to. */
  Map<Path, Path> sourceFiles() {
    return sourceFiles;
  }

  /** The Java files. */
  List<Unit> units() {
    return javaPaths().map(path -> requireNonNull(units.get(path))).toList();
  }

  /** A text of some tool, with the path of each of these files replaced by that of its source. */
  public String withSourcePaths(String text) {
    String result = text;
    // Of two paths of which one starts with the other, the longer comes first.
    for (Map.Entry<Path, Path> file : sourceFiles.descendingMap().entrySet()) {
      result = result.replace(file.getKey().toString(), file.getValue().toString());
    }
    return result;
  }

  /**
   * A compiler's message, placed in the source that the text came from.
   *
   * @param source reads a source that the compiler got as it stands
   */
  public Finding locate(CompilerMessage message, Function<Path, Source> source) {
    Unit unit = units.get(RealPaths.of(message.path()));
    if (unit == null) {
      unit =
          Unit.plain(
              source.apply(sourceFiles.getOrDefault(RealPaths.of(message.path()), message.path())));
    }
    Unit.Spot spot = unit.trace(unit.offset(message.line(), message.column(), message.tabWidth()));
    // One execution may read the outputs of another. No chain is longer than there are outputs.
    for (int steps = 0; steps < units.size(); steps++) {
      Unit earlier = units.get(RealPaths.of(spot.origin().place().source().path()));
      if (earlier == null || earlier == unit) {
        break;
      }
      unit = earlier;
      spot = unit.trace(unit.offset(spot.origin().line(), spot.column(), 1));
    }
    return hideSecrets(spot.finding(message.text()));
  }

  /** A compiler may quote the value of a secret variable from an output. */
  public Finding hideSecrets(Finding finding) {
    Diagnostic shown = finding.diagnostic();
    return new Finding(
        shown.withMessage(Secrets.hide(shown.message(), secrets)), finding.file(), finding.line());
  }
}
