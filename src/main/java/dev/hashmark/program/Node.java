package dev.hashmark.program;

import java.util.List;

/**
 * One instruction of a program, and the piece of source text that it was parsed from.
 *
 * @param line the number of the piece's first line
 * @param start the offset at which the piece starts
 * @param end the offset at which its last line ending starts
 * @param next the offset after that line ending
 */
public record Node(int line, int start, int end, int next, Op op) {
  public boolean isText() {
    return op.isText();
  }

  /** Whether it is text that holds no directive. */
  public boolean isOnlyText() {
    return op.isText() && !(op instanceof Op.Branching);
  }

  /** The directives and texts within its line, or else itself alone. */
  public List<Node> parts() {
    return op instanceof Op.Inline inline
        ? inline.parts()
        : op instanceof Op.Branching line ? line.parts() : List.of(this);
  }

  /**
   * What it stands for in its source's text, without the line ending: a substitute's text, or else
   * the piece itself.
   */
  public String textIn(String source) {
    return op instanceof Op.Substitute substitute
        ? substitute.text()
        : source.substring(start, end);
  }

  public boolean startsBranch() {
    return op instanceof Op.If || op instanceof Op.Elif || op instanceof Op.Else;
  }

  public boolean isTerminated() {
    return next > end;
  }

  public int lineCount() {
    return op instanceof Op.Text text ? text.lines() : 1;
  }
}
