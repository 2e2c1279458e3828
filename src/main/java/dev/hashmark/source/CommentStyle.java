package dev.hashmark.source;

import dev.hashmark.diagnostic.Choices;

/** A way to write a comment. An empty closer means the end of the line. */
public enum CommentStyle {
  SLASH_ASTERISK("/*", "*/"),
  XML("<!--", "-->"),
  BRACKET("{", "}"),
  SLASH_SLASH("//", ""),
  HASH("#", ""),
  QUOTE("'", ""),
  REM("rem", ""),
  AT("@", "");

  private final String opener;
  private final String closer;

  CommentStyle(String opener, String closer) {
    this.opener = opener;
    this.closer = closer;
  }

  public static CommentStyle named(String name) {
    return Choices.pick("comment style", name, values());
  }

  public boolean isJava() {
    return this == SLASH_SLASH || this == SLASH_ASTERISK;
  }

  public String opener() {
    return opener;
  }

  public String closer() {
    return closer;
  }

  /** The opener as it is written, which for a word takes a space. */
  public String written() {
    return this == REM ? "rem " : opener;
  }

  /** Whether the opener stands at an offset. A word matches in any case, but not inside a word. */
  public boolean opensAt(String text, int at, int to) {
    if (this != REM) {
      return Chars.startsWith(text, opener, at, to);
    }
    return at + 3 <= to
        && text.regionMatches(true, at, opener, 0, 3)
        && (at == 0 || !Chars.isWordPart(text.codePointBefore(at)));
  }

  /** Where the text after an opener at that offset starts. A word may have blanks after it. */
  public int afterOpener(String text, int at, int to) {
    return this == REM ? Chars.skipBlanks(text, at + 3, to) : at + opener.length();
  }

  /** Changes a text just enough that it cannot end a comment of this style early. */
  public String defuse(String text) {
    return switch (this) {
      case SLASH_ASTERISK -> text.replace("*/", "* /");
      case XML -> text.replace("--", "- -").replace("--", "- -") + (text.endsWith("-") ? " " : "");
      case BRACKET -> text.replace('}', ')');
      default -> text;
    };
  }
}
