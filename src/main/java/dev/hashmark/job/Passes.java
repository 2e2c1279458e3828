package dev.hashmark.job;

import dev.hashmark.diagnostic.Messages;
import dev.hashmark.expr.Value;
import dev.hashmark.program.Program;
import dev.hashmark.render.Engine;
import dev.hashmark.render.FirstPass;
import dev.hashmark.render.Globals;
import dev.hashmark.render.Ledger;
import dev.hashmark.render.OutputPath;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The one driver of the two passes. The first runs over all files, to collect the globals and
 * exclude files. The second renders each file in order, with the globals as the files before it
 * left them.
 */
public final class Passes {
  /** The work on single files, which differs between a run to disk and one in memory. */
  public interface Work {
    /**
     * The program of the file at an index. It may be null if the file has no work in the first
     * pass.
     */
    @Nullable Program firstPassProgram(int index);

    /**
     * Takes the file at an index through the second pass, and returns its changes to the globals.
     */
    Map<String, Optional<Value>> render(int index, Globals globals, FirstPassResult first);

    /** Called in place of {@link #render} for a file that the first pass has excluded. */
    default void skip(int index, Globals globals) {}
  }

  private final Engine engine;
  private final List<SourceFile> files;
  private final Messages messages;

  /** The files must be sorted. */
  public Passes(Engine engine, List<SourceFile> files, Messages messages) {
    this.engine = engine;
    this.files = files;
    this.messages = messages;
  }

  /** Runs both passes. The second runs even if the first has failed, to find more errors. */
  public FirstPassResult run(Globals given, Work work) {
    FirstPassResult first = new FirstPassResult();
    Globals globals = given;
    for (int i = 0; i < files.size(); i++) {
      Program program = work.firstPassProgram(i);
      if (program != null && program.hasFirstPass()) {
        Ledger ledger = Ledger.inOrder();
        FirstPass pass =
            new FirstPass(engine, program, OutputPath.of(files.get(i).relative()), globals, ledger);
        first.add(files.get(i), pass, ledger);
        globals = pass.run();
      }
    }
    first.finish(globals, messages);

    engine.extensions().started();
    for (int i = 0; i < files.size(); i++) {
      if (first.excludes(files.get(i))) {
        work.skip(i, globals);
      } else {
        globals = globals.with(work.render(i, globals, first));
      }
    }
    return first;
  }

  /**
   * Tells the extensions that the run is over. A run to disk calls it once its outputs are in
   * place.
   */
  public void finish() {
    engine.extensions().finished(messages.firstError());
  }
}
