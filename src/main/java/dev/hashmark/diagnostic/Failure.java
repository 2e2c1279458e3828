package dev.hashmark.diagnostic;

import java.nio.file.InvalidPathException;
import java.util.Optional;

/** A user's mistake whose place is known. It ends the work on one file. */
public final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient Diagnostic diagnostic;

  public Failure(Diagnostic diagnostic) {
    super(diagnostic.message(), null, false, false);
    this.diagnostic = diagnostic;
  }

  public Diagnostic diagnostic() {
    return diagnostic;
  }

  /** Runs a step of work, and returns the mistake that ended it, if one did. */
  public static Optional<Diagnostic> catching(Position fallback, Runnable step) {
    try {
      step.run();
      return Optional.empty();
    } catch (Failure | Problem | InvalidPathException | OutOfMemoryError | StackOverflowError e) {
      return Optional.of(describe(e, fallback));
    }
  }

  /** The message for one of the faults that {@link #catching} takes. */
  public static Diagnostic describe(Throwable fault, Position fallback) {
    if (fault instanceof Failure failure) {
      return failure.diagnostic;
    } else if (fault instanceof InvalidPathException path) {
      return Problem.badPath(path).at(fallback);
    } else if (fault instanceof VirtualMachineError error) {
      return Limits.exhausted(error).at(fallback);
    }
    return ((Problem) fault).at(fallback);
  }
}
