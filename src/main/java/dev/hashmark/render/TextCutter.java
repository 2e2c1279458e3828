package dev.hashmark.render;

import dev.hashmark.source.Chars;
import java.io.Reader;

/** Cuts ranges out of a text, from left to right, and keeps the origins of the rest. */
public final class TextCutter {
  private final String text;
  private final MappedText.Reader origins;
  private final MappedText out;
  private int done;

  public TextCutter(MappedText mapped) {
    this.text = mapped.toString();
    this.origins = mapped.new Reader(0);
    this.out = new MappedText(text.length());
  }

  /** The uncut text, which all offsets refer to. */
  public String text() {
    return text;
  }

  /** Where the ending of the line at an offset starts. */
  public int lineEnd(int from) {
    int end = text.indexOf('\n', from);
    return end < 0 ? text.length() : end - 1 > from && text.charAt(end - 1) == '\r' ? end - 1 : end;
  }

  /** Where the block comment that opens at an offset ends. */
  public int commentEnd(int from) {
    int end = text.indexOf("*/", from + 2);
    return end < 0 ? text.length() : end + 2;
  }

  /** Drops a range, and returns its end. */
  public int cut(int from, int to) {
    origins.copy(done, from, out);
    done = to;
    return to;
  }

  /** Drops a range, but keeps its line ends after the first {@code spent} of them. */
  public void cutButLineEnds(int from, int to, int spent) {
    int at = from;
    for (int count = 0; at < to; count++) {
      int end = Chars.skip(text, at, to, c -> !Chars.isLineEnd(c));
      int next = Math.min(to, end + (text.startsWith("\r\n", end) ? 2 : 1));
      cut(at, count < spent ? next : end);
      at = next;
    }
  }

  /** What is left of the text before the last cut. */
  CharSequence kept() {
    return out.chars();
  }

  /** Puts a text in the place of the last cut, which ended at an offset. */
  public void insert(int at, String added) {
    out.from(origins.at(Math.min(at, text.length() - 1))).append(added);
  }

  /** Adds a text with an origin of its own at an offset that no cut has passed. */
  public void insert(int at, String added, Origin origin) {
    cut(at, at);
    out.from(origin).append(added);
  }

  /** The origin of an offset that no cut has passed. Later cuts cannot start before it. */
  public Origin originAt(int at) {
    cut(at, at);
    return origins.at(at);
  }

  public MappedText finish() {
    cut(text.length(), text.length());
    return out;
  }
}
