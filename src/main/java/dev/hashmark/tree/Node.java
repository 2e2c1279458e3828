package dev.hashmark.tree;

import dev.hashmark.source.Lines;

/**
 * A piece of the source text and what it does. The piece is {@code start} to {@code end}, its line
 * ending is {@code end} to {@code next}, and {@code line} is the number of its first line.
 */
public record Node(int line, int start, int end, int next, Op op) {
  /** The whole of the cursor's line. */
  public static Node of(Lines line, Op op) {
    return new Node(line.number(), line.start(), line.end(), line.next(), op);
  }

  public boolean isTerminated() {
    return next > end;
  }

  public int lineCount() {
    return op instanceof Op.Text text ? text.lines() : 1;
  }
}
