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
    } catch (Failure e) {
      return Optional.of(e.diagnostic);
    } catch (Problem e) {
      return Optional.of(e.at(fallback));
    } catch (InvalidPathException e) {
      return Optional.of(Problem.badPath(e).at(fallback));
    } catch (OutOfMemoryError | StackOverflowError e) {
      return Optional.of(Limits.exhausted(e).at(fallback));
    }
  }
}
