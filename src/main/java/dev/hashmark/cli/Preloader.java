package dev.hashmark.cli;

import dev.hashmark.state.Digests;
import java.util.List;

/**
 * Loads classes on a second core while the first reads the settings. Without the launcher's
 * archive, loading them is most of a short run.
 */
final class Preloader extends Thread {
  /** Classes that bring many others with them, in the order in which a run needs them. */
  static final List<String> CLASSES =
      List.of(
          "run.Pipeline",
          "run.select.WriteGuard",
          "io.SourceLock",
          "io.Stamp",
          "io.FolderLock",
          "io.SafeFiles",
          "run.select.Lister",
          "run.stage.PreviousRun",
          "run.publish.StaleOutputs",
          "run.stage.FileProcessor",
          "run.stage.ParallelPass",
          "run.stage.DraftWriter",
          "run.stage.EntryRecorder",
          "run.passes.Passes",
          "dialect.jcp.JcpByteScanner",
          "dialect.jcp.JcpParser",
          "dialect.jcp.DirectiveParser",
          "dialect.jcp.JcpDirective",
          "dialect.StrayDirectives",
          "render.Renderer",
          "dialect.jcp.JcpWriter",
          "render.Blocks",
          "expr.Traps",
          "run.publish.Publisher",
          "state.StateWriter");

  Preloader() {
    setDaemon(true);
  }

  @Override
  public void run() {
    Digests.sha256("");
    try {
      for (String name : CLASSES) {
        Class.forName("dev.hashmark." + name);
      }
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException(e);
    }
  }
}
