package dev.hashmark.source;

import java.util.function.IntPredicate;
import java.util.stream.Stream;

/** Small scans over a range of a text. Each returns the offset at which it stopped. */
public final class Chars {
  private Chars() {}

  public static boolean isLineEnd(int c) {
    return c == '\n' || c == '\r';
  }

  public static boolean isBlank(char c) {
    return c == ' ' || c == '\t';
  }

  /** Whether a character is white space within a line, as C# defines it. */
  public static boolean isUnicodeBlank(int c) {
    return c == ' '
        || c == '\t'
        || c == 0x0B
        || c == '\f'
        || (c > '~' && Character.getType(c) == Character.SPACE_SEPARATOR);
  }

  /** Skips spaces and tabs. */
  public static int skipBlanks(String text, int from, int to) {
    int at = from;
    while (at < to && isBlank(text.charAt(at))) {
      at++;
    }
    return at;
  }

  /** Skips what {@link String#trim} takes off: every character up to U+0020. */
  public static int skipIndent(String text, int from, int to) {
    int at = from;
    while (at < to && text.charAt(at) <= ' ') {
      at++;
    }
    return at;
  }

  /** The length of a line's indent, which for a blank line is all of it. */
  public static int indent(String line) {
    return skipIndent(line, 0, line.length());
  }

  /** Where the range ends once it is trimmed. */
  public static int trimEnd(String text, int from, int to) {
    int at = to;
    while (at > from && text.charAt(at - 1) <= ' ') {
      at--;
    }
    return at;
  }

  /** Whether a regular expression's {@code \s} takes the character. */
  public static boolean isSpace(int c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
  }

  public static int skipSpaces(String text, int from, int to) {
    int at = from;
    while (at < to && isSpace(text.charAt(at))) {
      at++;
    }
    return at;
  }

  public static boolean isWordStart(int c) {
    return c == '_' || Character.isLetter(c);
  }

  public static boolean isWordPart(int c) {
    return c == '_' || Character.isLetterOrDigit(c);
  }

  /** Skips letters, digits and underscores. */
  public static int skipWord(String text, int from, int to) {
    return skip(text, from, to, Chars::isWordPart);
  }

  /** Skips the code points that pass a test. */
  public static int skip(String text, int from, int to, IntPredicate test) {
    int at = from;
    while (at < to && test.test(text.codePointAt(at))) {
      at += Character.charCount(text.codePointAt(at));
    }
    return at;
  }

  /** Whether a character stands at an offset that lies before {@code to}. */
  public static boolean isAt(String text, char c, int at, int to) {
    return at < to && text.charAt(at) == c;
  }

  public static boolean startsWith(String text, String prefix, int from, int to) {
    return from + prefix.length() <= to && text.startsWith(prefix, from);
  }

  /** Like {@link String#indexOf}, but it reads nothing past {@code to}. */
  public static int indexOf(String text, String needle, int from, int to) {
    if (to == text.length()) {
      return text.indexOf(needle, from);
    }
    char first = needle.charAt(0);
    for (int at = from; at <= to - needle.length(); at++) {
      if (text.charAt(at) == first && text.startsWith(needle, at)) {
        return at;
      }
    }
    return -1;
  }

  /** The names and numbers in a text, its comments and literals included. */
  public static Stream<String> words(String text) {
    Stream.Builder<String> words = Stream.builder();
    for (int at = 0; at < text.length(); at++) {
      int end = skipWord(text, at, text.length());
      if (end > at) {
        words.add(text.substring(at, end));
        at = end;
      }
    }
    return words.build();
  }
}
