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

  /**
   * The text, or at least its first {@link #CHARS_PER_PART} characters. Most comparisons need no
   * more.
   */
  private final String head;

  /** A String or a Pair. Threads may race to flatten it, and get equal strings. */
  private volatile Object content;

  public Str(String text) {
    this(text, text.length(), 1, text);
  }

  private Str(Object content, int length, int parts, String head) {
    this.head = head;
    this.content = content;
    this.length = length;
    this.parts = parts;
  }

  Str concat(Str right) {
    int total = length + right.length;
    if (total < CHARS_PER_PART) {
      return new Str(text().concat(right.text()));
    }
    Str joined =
        new Str(
            new Pair(this, right),
            total,
            parts() + right.parts(),
            length >= CHARS_PER_PART
                ? head
                : head + right.head.substring(0, Math.min(right.length, CHARS_PER_PART)));
    return joined.parts > 2 + total / CHARS_PER_PART ? new Str(joined.text()) : joined;
  }

  boolean hasTextOf(Str other) {
    return length == other.length
        && (length < CHARS_PER_PART ? head.equals(other.head) : order(other) == 0);
  }

  /** Like {@link String#compareTo}, but it joins the texts only if they start alike. */
  int order(Str other) {
    int shared = Math.min(CHARS_PER_PART, Math.min(length, other.length));
    int order = head.substring(0, shared).compareTo(other.head.substring(0, shared));
    return order != 0
        ? order
        : shared < CHARS_PER_PART
            ? Integer.compare(length, other.length)
            : text().compareTo(other.text());
  }

  private int parts() {
    return content instanceof String ? 1 : parts;
  }

  public int length() {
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
