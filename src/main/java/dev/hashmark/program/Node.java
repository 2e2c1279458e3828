package dev.hashmark.program;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Position;
import dev.hashmark.diagnostic.Problem;
import dev.hashmark.diagnostic.Severity;
import dev.hashmark.source.Chars;
import dev.hashmark.source.Source;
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
    // Op.isText says the same, but a call through an interface is slow for every node.
    return op instanceof Op.Text
        || op == Op.Marked.LINE
        || op instanceof Op.Substitute
        || op instanceof Op.Branching;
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

  /** Its instruction, or the one inside that if it belongs to the first pass. */
  public Op effect() {
    return op instanceof Op.FirstPass first ? first.op() : op;
  }

  /** The same piece of text with another instruction. */
  public Node with(Op other) {
    return new Node(line, start, end, next, other);
  }

  /** Its line, with no column. */
  public Position lineIn(Source source) {
    return new Position(source.name(), line, 0);
  }

  /** A message that shows its line, with a caret at the problem or else at its first character. */
  public Diagnostic diagnostic(Source source, Severity severity, Problem problem) {
    String text = source.text();
    boolean inside = problem.offset() >= start && problem.offset() <= end;
    int caret = inside ? problem.offset() : Chars.skipBlanks(text, start, end);
    int from = caret;
    while (from > 0 && !Chars.isLineEnd(text.charAt(from - 1))) {
      from--;
    }
    return new Diagnostic(
        severity,
        new Position(source.name(), line, caret - from + 1),
        problem.getMessage(),
        text.substring(from, Chars.skip(text, caret, text.length(), c -> !Chars.isLineEnd(c))),
        problem.hint(),
        List.of());
  }

  public Diagnostic warning(Source source, String cause, String hint) {
    return diagnostic(source, Severity.WARNING, new Problem(cause, hint));
  }

  /** Whether the lines after it are the body of a macro, given whether those before it were. */
  public boolean leavesMacroOpen(boolean wasOpen) {
    return op instanceof Op.Macro macro ? macro.opensBlock() : wasOpen && op != Op.Simple.END_MACRO;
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
