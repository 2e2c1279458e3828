package dev.hashmark.logic;

/** The solver's time was up before it had an answer. */
public final class Undecided extends Exception {
  private static final long serialVersionUID = 1;

  Undecided() {
    super(null, null, false, false);
  }
}
