package dev.hashmark.cli;

import dev.hashmark.job.Progress;
import java.io.PrintStream;
import java.nio.file.Path;

/** One line that counts the files of a long run, on a terminal only. */
final class ProgressLine implements Progress {
  private static final long QUIET_NANOS = 500_000_000;
  private static final long STEP_NANOS = 100_000_000;

  private final PrintStream out;
  private volatile boolean possible;
  private volatile long due = System.nanoTime() + QUIET_NANOS;
  private volatile int width;

  /** {@code standard} says whether the stream is the process's standard output. */
  ProgressLine(PrintStream out, boolean standard) {
    this.out = out;
    this.possible = standard;
  }

  @Override
  public void advanced(int done, int total) {
    if (possible && (done == total || System.nanoTime() - due >= 0)) {
      show(done, total);
    }
  }

  private synchronized void show(int done, int total) {
    if (done == total) {
      out.print(width == 0 ? "" : "\r" + " ".repeat(width) + "\r");
      possible = false;
    } else if (possible && width == 0 && !Terminal.isAt(Terminal.OUT)) {
      possible = false;
    } else if (possible) {
      String line = done + " of " + total + " files";
      out.print("\r" + line);
      width = line.length();
      due = System.nanoTime() + STEP_NANOS;
    }
    out.flush();
  }

  @Override
  public void waiting(Path target) {
    out.println(Progress.waitingFor(target));
  }
}
