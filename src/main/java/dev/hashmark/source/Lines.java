package dev.hashmark.source;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Position;
import dev.hashmark.diagnostic.Problem;
import dev.hashmark.diagnostic.Severity;
import java.util.List;

/** A cursor over the lines of a text, by offsets, so that no string is made for a line. */
public final class Lines {
  private final String text;
  private final int length;
  private final char terminator;
  private final boolean loneCrEnds;
  private int number;
  private int start;
  private int end;
  private int next;

  private Lines(String text, char terminator, boolean loneCrEnds) {
    this.text = text;
    this.length = text.length();
    this.terminator = terminator;
    this.loneCrEnds = loneCrEnds;
  }

  /**
   * Lines that end in LF or CRLF. A lone CR is an ordinary character, unless the text has no LF.
   */
  public static Lines byLineFeed(String text) {
    return new Lines(text, text.indexOf('\n') < 0 ? '\r' : '\n', false);
  }

  /** Lines that end in LF, CRLF or CR. */
  public static Lines anyEnding(String text) {
    return new Lines(text, '\n', text.indexOf('\r') >= 0);
  }

  /** A new cursor over the same lines, which stands before the first. */
  public Lines restart() {
    return new Lines(text, terminator, loneCrEnds);
  }

  /** Moves to the next line, or returns false and stays at the last. */
  public boolean advance() {
    if (next >= length) {
      return false;
    } else if (!loneCrEnds) {
      int found = text.indexOf(terminator, next);
      int stop = found < 0 ? length : found;
      advanceTo(stop, stop > next && text.charAt(stop - 1) == '\r');
      return true;
    }
    number++;
    start = next;
    end = start;
    while (end < length && text.charAt(end) != '\n' && text.charAt(end) != '\r') {
      end++;
    }
    next = Math.min(length, end + (text.startsWith("\r\n", end) ? 2 : 1));
    return true;
  }

  /**
   * Moves to a line whose end the caller has found.
   *
   * @param found the offset of the next {@link #terminator}, or else the text's length
   * @param afterCr whether the line has a CR just before that offset
   */
  public void advanceTo(int found, boolean afterCr) {
    number++;
    start = next;
    end = afterCr ? found - 1 : found;
    next = found < length ? found + 1 : length;
  }

  public char terminator() {
    return terminator;
  }

  public int number() {
    return number;
  }

  public int start() {
    return start;
  }

  /** Where the line's ending starts. */
  public int end() {
    return end;
  }

  /** Where the next line starts. */
  public int next() {
    return next;
  }

  public String content() {
    return text.substring(start, end);
  }

  public String ending() {
    return text.substring(end, next);
  }

  Position position(String file, int offset) {
    return new Position(file, number, Math.max(offset - start, 0) + 1);
  }

  /** A message about a problem whose offset is in the current line. */
  public Diagnostic diagnostic(String file, Severity severity, Problem problem) {
    Position at = position(file, problem.offset());
    return new Diagnostic(severity, at, problem.getMessage(), content(), problem.hint(), List.of());
  }
}
