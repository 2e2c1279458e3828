package dev.hashmark.expr;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * A string value. Joining is put off until the text is needed, so that a loop which builds a string
 * takes linear time.
 */
public final class Str implements Value {
  /** Parts are merged once they average fewer characters than this, which bounds their memory. */
  private static final int CHARS_PER_PART = 256;

  private record Pair(Str left, Str right) {}

  private final int length;
  private final int parts;

  /** A String or a Pair. Threads may race to flatten it, and get equal strings. */
  private volatile Object content;

  public Str(String text) {
    this(text, text.length(), 1);
  }

  private Str(Object content, int length, int parts) {
    this.content = content;
    this.length = length;
    this.parts = parts;
  }

  Str concat(Str right) {
    int total = length + right.length;
    if (total < CHARS_PER_PART) {
      return new Str(text().concat(right.text()));
    }
    Str joined = new Str(new Pair(this, right), total, parts() + right.parts());
    return joined.parts > 2 + total / CHARS_PER_PART ? new Str(joined.text()) : joined;
  }

  private int parts() {
    return content instanceof String ? 1 : parts;
  }

  int length() {
    return length;
  }

  @Override
  public String text() {
    if (content instanceof String flat) {
      return flat;
    }
    StringBuilder out = new StringBuilder(length);
    Deque<Str> pending = new ArrayDeque<>(List.of(this));
    while (!pending.isEmpty()) {
      Object part = pending.pop().content;
      if (part instanceof Pair pair) {
        pending.push(pair.right());
        pending.push(pair.left());
      } else {
        out.append((String) part);
      }
    }
    String flat = out.toString();
    content = flat;
    return flat;
  }

  @Override
  public String type() {
    return "STRING";
  }
}
