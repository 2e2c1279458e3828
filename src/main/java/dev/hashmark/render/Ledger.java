package dev.hashmark.render;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Failure;
import dev.hashmark.diagnostic.Limits;
import dev.hashmark.diagnostic.Position;
import dev.hashmark.diagnostic.Problem;
import dev.hashmark.diagnostic.Secrets;
import dev.hashmark.expr.Value;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The record of one render: what it read, what it said, and how much work it has done. */
public final class Ledger {
  private static final int MOST_MESSAGES = 100_000;
  private static final int MOST_MESSAGE_CHARS = 16 << 20;

  /** Thrown by a render ahead of its turn, when it must wait for its turn. */
  public static final class NotYet extends RuntimeException {
    private static final long serialVersionUID = 1;

    NotYet() {
      super(null, null, false, false);
    }
  }

  private final boolean inTurn;
  private final Observer observer;
  private final Set<String> variables = new HashSet<>();
  private final Set<Path> files = new LinkedHashSet<>();
  private final List<Diagnostic> messages = new ArrayList<>();
  private final Set<String> secrets = new HashSet<>();
  private final Set<String> warned = new HashSet<>();
  private long messageChars;
  private boolean errors;
  private boolean unrepeatable;
  private long rounds;
  private long movingReads;
  private long openings;

  /** A render that is not {@code inTurn} may be thrown away, so it must have no effects. */
  public Ledger(boolean inTurn) {
    this(inTurn, Observer.NONE);
  }

  public Ledger(boolean inTurn, Observer observer) {
    this.inTurn = inTurn;
    this.observer = observer;
  }

  Observer observer() {
    return observer;
  }

  /** The globals that were read, absent ones too. */
  public Set<String> variables() {
    return variables;
  }

  /** The files that were included or opened, absent ones too. */
  public Set<Path> files() {
    return files;
  }

  public List<Diagnostic> messages() {
    return messages;
  }

  public boolean hasErrors() {
    return errors;
  }

  /** Whether it read the clock or called an extension. */
  public boolean isUnrepeatable() {
    return unrepeatable;
  }

  public void report(Diagnostic message) {
    errors |= message.isError();
    if (message.isError() || !isFull()) {
      messageChars += message.message().length() + message.sourceLine().length();
      messages.add(secrets.isEmpty() ? message : message.withMessage(hidden(message.message())));
      if (!message.isError() && isFull()) {
        messages.add(
            Diagnostic.warning(
                message.at().file(),
                "too many messages: the rest of this file's are left out",
                ""));
      }
    }
  }

  boolean isFull() {
    return messages.size() >= MOST_MESSAGES || messageChars >= MOST_MESSAGE_CHARS;
  }

  /** Runs a step of work on a file, and reports the mistake that ends it, if one does. */
  public void attempt(String file, Runnable step) {
    try {
      step.run();
    } catch (Failure | Problem | InvalidPathException | OutOfMemoryError | StackOverflowError e) {
      if (e instanceof OutOfMemoryError && !inTurn) {
        // In its turn it will have all the memory to itself.
        throw new NotYet();
      }
      report(Failure.describe(e, Position.of(file)));
    }
  }

  /** A text without the values of the secret variables that were read. */
  public String hidden(String text) {
    return Secrets.hide(text, secrets);
  }

  /** Whether this is the first time for a warning, which a loop may reach again and again. */
  boolean isFirst(String key) {
    return warned.size() < MOST_MESSAGES && warned.add(key);
  }

  void readVariable(String name) {
    variables.add(name);
  }

  void hide(Value secret) {
    if (!(secret instanceof Value.Bool) && secrets.size() < 1000) {
      secrets.add(secret.text());
      secrets.add(secret.spelling());
    }
  }

  /** Counts a read of something that can change while no variable does. */
  void readMoving() {
    movingReads++;
  }

  long movingReads() {
    return movingReads;
  }

  void readClock() {
    readMoving();
    unrepeatable = true;
  }

  void callExtension() {
    if (!inTurn) {
      throw new NotYet();
    }
    readMoving();
    unrepeatable = true;
  }

  /** Returns how many rounds there have been. */
  long countRound(Limits limits) {
    limits.checkRounds(++rounds, "loop rounds");
    return rounds;
  }

  /** Recursion that branches can run for ever within the depth limit, so its steps count too. */
  void countOpening(Limits limits) {
    limits.checkRounds(++openings, "includes and nested macros");
  }
}
