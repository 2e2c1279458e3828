package dev.hashmark.job;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Messages;
import dev.hashmark.expr.Value;
import dev.hashmark.program.Program;
import dev.hashmark.render.Engine;
import dev.hashmark.render.Globals;
import dev.hashmark.render.Ledger;
import dev.hashmark.render.Output;
import dev.hashmark.render.Rendering;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** The sources of a job after both passes, which ran in memory and on one thread. */
public final class RenderedSources {
  private final ParsedSources sources;
  private final Liveness live = new Liveness();
  private final Map<SourceFile, Rendering> renderings = new TreeMap<>();
  private final Map<SourceFile, Set<Path>> opened = new TreeMap<>();
  private final Map<SourceFile, Diagnostic> errors = new HashMap<>();
  private final Set<String> variables = new HashSet<>();
  private final Messages messages = new Messages();

  private RenderedSources(ParsedSources sources) {
    this.sources = sources;
  }

  static RenderedSources of(ParsedSources sources) {
    RenderedSources result = new RenderedSources(sources);
    Engine engine = sources.job().engine(sources.reader());
    List<SourceFile> files = List.copyOf(sources.programs().keySet());
    List<Program> inOrder = List.copyOf(sources.programs().values());
    Passes.Work work =
        new Passes.Work() {
          @Override
          public Program firstPassProgram(int index) {
            return inOrder.get(index);
          }

          @Override
          public Map<String, Optional<Value>> render(
              int index, Globals globals, FirstPassResult first) {
            Ledger ledger = Ledger.inOrder(result.live);
            Rendering rendering =
                engine.render(
                    inOrder.get(index), first.outputPath(files.get(index)), globals, ledger);
            result.add(files.get(index), rendering, ledger);
            return rendering.changes();
          }
        };
    Passes passes = new Passes(engine, files, result.messages);
    FirstPassResult first = passes.run(sources.job().globals(), work);
    result.variables.addAll(first.readVariables());
    result.messages.addAll(Renaming.clashes(sources.job(), sources.listing().files(), first));
    passes.finish();
    return result;
  }

  private void add(SourceFile file, Rendering rendering, Ledger ledger) {
    renderings.put(file, rendering);
    opened.put(file, ledger.files());
    variables.addAll(ledger.variables());
    messages.addAll(ledger.messages());
    if (ledger.hasErrors()) {
      ledger.messages().stream()
          .filter(Diagnostic::isError)
          .findFirst()
          .ifPresent(error -> errors.put(file, error));
    }
  }

  public ParsedSources sources() {
    return sources;
  }

  public Liveness live() {
    return live;
  }

  /** Lets go of the outputs, which are large, for a caller that keeps many variants. */
  public void dropOutputs() {
    renderings.clear();
  }

  /** The first error in a file's second pass. */
  public Optional<Diagnostic> errorOf(SourceFile file) {
    return Optional.ofNullable(errors.get(file));
  }

  /** What a file gave, which is nothing if it failed or is excluded. */
  public Rendering rendering(SourceFile file) {
    return renderings.getOrDefault(file, Rendering.NOTHING);
  }

  /** What all files gave, in their order. */
  public List<Output> outputs() {
    return renderings.values().stream().flatMap(each -> each.outputs().stream()).toList();
  }

  /** The files that a file included or opened. */
  public Set<Path> openedBy(SourceFile file) {
    return opened.getOrDefault(file, Set.of());
  }

  /** The globals that any file read. */
  public Set<String> variables() {
    return variables;
  }

  public List<Diagnostic> messages() {
    return messages.list();
  }

  public boolean failed() {
    return messages.hasErrors();
  }
}
