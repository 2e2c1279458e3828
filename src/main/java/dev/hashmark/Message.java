package dev.hashmark;

import dev.hashmark.diagnostic.Diagnostic;

/** Something that a run has to say. */
public final class Message {
  /** How much a message matters. Only verbose runs give {@code DETAIL}. */
  public enum Level {
    DETAIL,
    INFO,
    WARNING,
    ERROR
  }

  private final Diagnostic diagnostic;

  Message(Diagnostic diagnostic) {
    this.diagnostic = diagnostic;
  }

  public Level level() {
    return Level.valueOf(diagnostic.severity().name());
  }

  /** The file's path, from the base folder if it lies below that; or "" for no file. */
  public String file() {
    return diagnostic.at().file();
  }

  /** The line, from 1; or 0 for none. */
  public int line() {
    return diagnostic.at().line();
  }

  /** The column, from 1; or 0 for none. */
  public int column() {
    return diagnostic.at().column();
  }

  /** The cause alone. */
  public String text() {
    return diagnostic.message();
  }

  /** The whole message: the place, the cause, the source line, the includes and a hint. */
  @Override
  public String toString() {
    return diagnostic.render();
  }
}
