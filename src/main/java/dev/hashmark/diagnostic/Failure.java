package dev.hashmark.diagnostic;

import java.nio.file.InvalidPathException;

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

  /**
   * The message for anything that ends the work on a file: a {@link Failure}, a {@link Problem}, a
   * bad path, or exhausted memory or stack. {@code fallback} is the place for those that have none.
   */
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
