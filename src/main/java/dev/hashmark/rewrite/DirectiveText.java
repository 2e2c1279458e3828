package dev.hashmark.rewrite;

import dev.hashmark.source.Chars;

/**
 * The text of a directive with a condition, in which the name or the condition can be replaced and
 * every other byte is kept.
 */
final class DirectiveText {
  private final String text;
  private final int nameStart;
  private final int nameEnd;
  private final int conditionStart;
  private final int conditionEnd;

  /** {@code closer} is what ends the directive's comment, or "". */
  DirectiveText(String text, String closer) {
    this.text = text;
    int name = 0;
    do {
      name = Chars.skip(text, text.indexOf('#', name) + 1, text.length(), Chars::isUnicodeBlank);
    } while (!Chars.isWordStart(text.codePointAt(name)));
    this.nameStart = name;
    this.nameEnd = Chars.skipWord(text, name, text.length());
    int end = closer.isEmpty() ? text.length() : text.lastIndexOf(closer);
    this.conditionStart = Chars.skip(text, nameEnd, end, Chars::isUnicodeBlank);
    int comment = find(text, "//", conditionStart, end);
    this.conditionEnd = Chars.trimEnd(text, conditionStart, comment < 0 ? end : comment);
  }

  String name() {
    return text.substring(nameStart, nameEnd);
  }

  String condition() {
    return text.substring(conditionStart, conditionEnd);
  }

  /** The directive with another name, and another condition or "" for none. */
  String with(String name, String condition) {
    boolean touches =
        nameEnd == conditionStart
            && !condition.isEmpty()
            && Chars.isWordPart(condition.codePointAt(0));
    String gap = condition.isEmpty() ? "" : touches ? " " : text.substring(nameEnd, conditionStart);
    String rest = text.substring(conditionEnd);
    return text.substring(0, nameStart)
        + name
        + gap
        + condition
        + (rest.startsWith("//") && condition.isEmpty() ? " " : "")
        + rest;
  }

  /**
   * The first place of a token in a range that is in no string and no brackets, or -1. A closing
   * bracket counts as outside its pair.
   */
  static int find(String text, String token, int from, int to) {
    int depth = 0;
    boolean quoted = false;
    for (int at = from; at < to; at++) {
      char c = text.charAt(at);
      if (c == '"' || (quoted && c == '\\')) {
        quoted ^= c == '"';
        at += c == '"' ? 0 : 1;
      } else if (!quoted) {
        depth += c == '(' ? 1 : c == ')' ? -1 : 0;
        if (depth == 0 && Chars.startsWith(text, token, at, to)) {
          return at;
        }
      }
    }
    return -1;
  }
}
