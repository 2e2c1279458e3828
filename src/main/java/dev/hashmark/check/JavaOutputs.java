package dev.hashmark.check;

import static java.util.Objects.requireNonNull;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Messages;
import dev.hashmark.diagnostic.Secrets;
import dev.hashmark.io.ContentHash;
import dev.hashmark.io.RealPaths;
import dev.hashmark.render.ledger.Ledger;
import dev.hashmark.render.ledger.Observer;
import dev.hashmark.render.output.Output;
import dev.hashmark.run.job.Folders;
import dev.hashmark.run.job.Job;
import dev.hashmark.run.passes.RenderedSources;
import dev.hashmark.run.select.SourceFile;
import dev.hashmark.run.stage.OutputFiles;
import dev.hashmark.source.Source;
import dev.hashmark.variant.ParsedSources;
import java.net.URI;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * The Java files that one variant gives. It leads a compiler's messages about them back to the
 * sources.
 */
public final class JavaOutputs {
  /**
   * By the path that a build would write each to. As in a build, the later of two with one path
   * wins.
   */
  private final Map<Path, Unit> units = new TreeMap<>();

  private final Map<URI, Unit> byUri = new HashMap<>();
  private final Set<String> secrets = new HashSet<>();

  /** Renders some jobs in memory. */
  public static JavaOutputs of(Collection<Job> jobs) {
    JavaOutputs outputs = new JavaOutputs();
    ParsedSources.Parser parser = new ParsedSources.Parser();
    for (Job job : jobs) {
      ParsedSources sources = parser.parse(job, new Messages());
      outputs.add(sources, sources.render(Observer.NONE));
    }
    return outputs;
  }

  /** Returns how many Java files the sources gave. */
  int add(ParsedSources sources, RenderedSources rendered) {
    Folders folders = sources.job().folders();
    Path target = RealPaths.of(folders.target());
    int before = units.size();
    secrets.addAll(sources.job().globals().secrets());
    for (SourceFile file : sources.listing().files()) {
      if (!file.processed() && file.relative().endsWith(".java")) {
        units.put(
            target.resolve(folders.outputPath(file.root(), file.relative())),
            Unit.plain(sources.reader().program(file.path()).source()));
      }
      for (Output output : rendered.rendering(file).outputs()) {
        Path path =
            target
                .resolve(OutputFiles.path(output.path(), folders, file, Ledger.inOrder()))
                .normalize();
        if (path.toString().endsWith(".java")) {
          units.put(path, Unit.rendered(path, output.text()));
        }
      }
    }
    return units.size() - before;
  }

  /** A digest of the files' paths and texts. */
  String digest() {
    StringBuilder all = new StringBuilder();
    units.forEach(
        (path, unit) ->
            all.append(unit.toUri())
                .append(' ')
                .append(ContentHash.of(unit.getCharContent(true)))
                .append('\n'));
    return Long.toString(ContentHash.of(all.toString()));
  }

  Unit unitAt(URI where) {
    if (byUri.isEmpty()) {
      units.values().forEach(unit -> byUri.put(unit.toUri(), unit));
    }
    return requireNonNull(byUri.get(where));
  }

  List<Unit> units() {
    return List.copyOf(units.values());
  }

  /**
   * A compiler's message, placed in the source that the text came from.
   *
   * @param source reads the file if it is none of these, but a source that the compiler read as it
   *     stands
   */
  public Finding locate(CompilerMessage message, Function<Path, Source> source) {
    Unit unit = units.get(RealPaths.of(message.file()));
    if (unit == null) {
      unit = Unit.plain(source.apply(message.file()));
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
