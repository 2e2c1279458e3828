package dev.hashmark.tree;

/**
 * A piece of the source text and what it does. The piece is {@code start} to {@code end}, its line
 * ending is {@code end} to {@code next}, and {@code line} is the number of its first line.
 */
public record Node(int line, int start, int end, int next, Op op, boolean isText) {
  public Node(int line, int start, int end, int next, Op op) {
    this(line, start, end, next, op, op.isText());
  }

  public boolean isTerminated() {
    return next > end;
  }

  public int lineCount() {
    return op instanceof Op.Text text ? text.lines() : 1;
  }
}
