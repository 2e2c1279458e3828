package dev.hashmark;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A run had errors. Its message is all of them, as the command line prints them. */
public final class HashmarkException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient @Nullable List<Message> errors;

  HashmarkException(List<Message> errors) {
    super(errors.stream().map(Message::toString).collect(Collectors.joining("\n")));
    this.errors = List.copyOf(errors);
  }

  /** The errors of all files, in order. */
  public List<Message> errors() {
    return requireNonNullElse(errors, List.of());
  }
}
