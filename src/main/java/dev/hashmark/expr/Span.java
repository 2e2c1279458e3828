package dev.hashmark.expr;

import org.jspecify.annotations.Nullable;

/**
 * Where an expression stands in the text that was parsed.
 *
 * @param from where it starts, with the brackets around it
 * @param bareFrom where it starts without them
 */
public record Span(int from, int bareFrom, int bareTo, int to) {
  /** The span of an expression with no brackets around it. */
  public Span(int from, int to) {
    this(from, from, to, to);
  }

  /**
   * The span of what a parser has just read in a range. That is {@code lastBracketed} if those
   * brackets enclose all of it.
   */
  public static Span of(int from, int to, @Nullable Span lastBracketed) {
    return lastBracketed != null && lastBracketed.from == from && lastBracketed.to == to
        ? lastBracketed
        : new Span(from, to);
  }

  /** This span in a further pair of brackets. */
  public Span inBrackets(int open, int afterClose) {
    return new Span(open, bareFrom, bareTo, afterClose);
  }
}
