package dev.hashmark.diagnostic;

import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The messages of a run, in order. A warning or error that many files meet is kept once. */
public final class Messages {
  private final List<Diagnostic> all = new ArrayList<>();
  private final Set<String> seen = new HashSet<>();
  private boolean errors;

  public void add(Diagnostic message) {
    errors |= message.isError();
    if (message.severity().compareTo(Severity.WARNING) < 0 || seen.add(message.render())) {
      all.add(message);
    }
  }

  public void addAll(Collection<Diagnostic> messages) {
    if (!messages.isEmpty()) {
      for (Diagnostic message : messages) {
        add(message);
      }
    }
  }

  /** Runs a step, and adds the mistake that ends it. Returns whether it ran to its end. */
  public boolean attempt(Runnable step) {
    return attempt(Position.NOWHERE, step);
  }

  /** The same for the work on a file, where a mistake with no place of its own is shown. */
  public boolean attempt(String file, Runnable step) {
    return attempt(Position.of(file), step);
  }

  private boolean attempt(Position fallback, Runnable step) {
    try {
      step.run();
      return true;
    } catch (Failure | Problem | InvalidPathException | OutOfMemoryError | StackOverflowError e) {
      add(Failure.describe(e, fallback));
      return false;
    }
  }

  /** Adds an error if there is a warning and no error yet. */
  public void failIfWarned(boolean failOnWarning) {
    if (failOnWarning
        && !errors
        && all.stream().anyMatch(message -> message.severity() == Severity.WARNING)) {
      add(warningsFail());
    }
  }

  public static Diagnostic warningsFail() {
    return Diagnostic.error("there were warnings, and failOnWarning (--fail-on-warning) is on");
  }

  public boolean hasErrors() {
    return errors;
  }

  public List<Diagnostic> list() {
    return List.copyOf(all);
  }

  public Optional<String> firstError() {
    return errors
        ? all.stream().filter(Diagnostic::isError).findFirst().map(Diagnostic::render)
        : Optional.empty();
  }
}
