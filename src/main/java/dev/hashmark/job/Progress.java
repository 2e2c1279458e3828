package dev.hashmark.job;

import dev.hashmark.diagnostic.Diagnostic;
import java.nio.file.Path;

/** Is told how a run is getting on, from any of its threads. */
public interface Progress {
  Progress NONE = new Progress() {};

  default void advanced(int done, int total) {}

  /** Another run is writing to the target, and this one waits for it. */
  default void waiting(Path target) {}

  static String waitingFor(Path target) {
    return "Waiting for another run that writes to " + Diagnostic.printable(target.toString());
  }
}
