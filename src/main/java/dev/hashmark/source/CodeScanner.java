package dev.hashmark.source;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Locale;

/** Follows the comments and literals of Java, C# or Kotlin from line to line. */
public final class CodeScanner {
  /** What a file is written in, by its extension. */
  public enum Language {
    CSHARP,
    JAVA,
    KOTLIN,
    PLAIN;

    public static Language of(String fileName) {
      String name = fileName.toLowerCase(Locale.ROOT);
      return name.endsWith(".cs")
          ? CSHARP
          : name.endsWith(".java")
              ? JAVA
              : name.endsWith(".kt") || name.endsWith(".kts") ? KOTLIN : PLAIN;
    }
  }

  private enum Element {
    COMMENT,
    DOC_COMMENT,
    KOTLIN_STRING,
    KOTLIN_RAW,
    TEXT_BLOCK,
    STRING,
    VERBATIM,
    RAW,
    HOLE,
    BRACKET,
    FORMAT
  }

  /** An element that is open. {@code dollars} is 0 for a string with no holes. */
  private record Open(Element element, int quotes, int dollars) {}

  /** Is told of each whole comment. */
  public interface Comments {
    void found(int from, int to);
  }

  private final Language language;
  private final Comments comments;
  private int commentStart;
  private final Deque<Open> open = new ArrayDeque<>();
  private boolean token;
  private String text = "";
  private int end;

  public CodeScanner(Language language) {
    this(language, (from, to) -> {});
  }

  public CodeScanner(Language language, Comments comments) {
    this.language = language;
    this.comments = comments;
  }

  /** Whether the next line begins inside a comment or a literal. */
  public boolean isInside() {
    return !open.isEmpty();
  }

  /** Whether the next line begins inside a string of several lines, Java's or Kotlin's. */
  public boolean isInTextBlock() {
    return isIn(Element.TEXT_BLOCK) || isIn(Element.KOTLIN_RAW);
  }

  public boolean isInComment() {
    return isIn(Element.COMMENT) || isInDocComment();
  }

  public boolean isInDocComment() {
    return isIn(Element.DOC_COMMENT);
  }

  private boolean isIn(Element element) {
    return !open.isEmpty() && open.peek().element() == element;
  }

  /** Whether anything but blanks and comments has been read. */
  public boolean hasSeenToken() {
    return token;
  }

  /** Reads a range of whole lines. */
  public void read(String source, int from, int to) {
    text = source;
    end = to;
    int at = from;
    while (at < to) {
      at = step(at);
    }
  }

  /** Reads some whole lines, and tells their code from their comments and literals. */
  public Code split(String lines) {
    text = lines;
    end = lines.length();
    char[] mask = lines.toCharArray();
    for (int at = 0; at < end; ) {
      Open before = open.peekLast();
      int next = Math.min(step(at), end);
      Open outermost = before == null ? open.peekLast() : before;
      char c = mask[at];
      if (outermost != null) {
        boolean comment =
            outermost.element() == Element.COMMENT || outermost.element() == Element.DOC_COMMENT;
        Arrays.fill(mask, at, next, comment ? Code.GAP : Code.LITERAL);
      } else if (c == '\'') {
        Arrays.fill(mask, at, next, Code.LITERAL);
      } else if (c == '/' ? next > at + 1 : Chars.isLineEnd(c) || Chars.isUnicodeBlank(c)) {
        Arrays.fill(mask, at, next, Code.GAP);
      }
      at = next;
    }
    return new Code(lines, new String(mask));
  }

  /** Reads a character or a few, and returns where the next step starts. */
  private int step(int at) {
    Open top = open.peek();
    if (top == null) {
      return code(at);
    }
    return switch (top.element()) {
      case COMMENT, DOC_COMMENT -> comment(top, at);
      case KOTLIN_STRING, KOTLIN_RAW -> kotlinString(top, at);
      case TEXT_BLOCK -> charAt(at) == '\\' ? at + 2 : closeAt("\"\"\"", at);
      case STRING, VERBATIM -> string(top, at);
      case RAW -> raw(top, at);
      case HOLE, BRACKET -> hole(top, at);
      case FORMAT -> format(at);
    };
  }

  private int code(int at) {
    char c = text.charAt(at);
    if (Chars.isUnicodeBlank(c) || Chars.isLineEnd(c)) {
      return at + 1;
    } else if (language == Language.PLAIN) {
      token = true;
      return end;
    } else if (c == '/' && charAt(at + 1) == '/') {
      int lineEnd = skipLine(at, '\n');
      comments.found(at, lineEnd);
      return lineEnd;
    } else if (c == '/' && charAt(at + 1) == '*') {
      commentStart = at;
      return push(
          charAt(at + 2) == '*' && charAt(at + 3) != '/' ? Element.DOC_COMMENT : Element.COMMENT,
          at + 2);
    }
    token = true;
    if (c == '\'') {
      return skipLine(at + 1, '\'');
    } else if (language == Language.KOTLIN) {
      if (c == '"') {
        return text.startsWith("\"\"\"", at)
            ? push(Element.KOTLIN_RAW, at + 3)
            : push(Element.KOTLIN_STRING, at + 1);
      }
      return c == '`' ? skipLine(at + 1, '`') : at + 1;
    } else if (language == Language.JAVA) {
      return c != '"'
          ? at + 1
          : text.startsWith("\"\"\"", at)
              ? push(Element.TEXT_BLOCK, at + 3)
              : push(Element.STRING, at + 1);
    }
    return c == '"' || c == '$' || c == '@' ? openString(at) : at + 1;
  }

  /** Kotlin's comments nest. */
  private int comment(Open top, int at) {
    if (language == Language.KOTLIN && text.startsWith("/*", at)) {
      return push(top.element(), at + 2);
    }
    int next = closeAt("*/", at);
    if (!isInComment()) {
      comments.found(commentStart, next);
    }
    return next;
  }

  private int kotlinString(Open string, int at) {
    char c = text.charAt(at);
    if (c == '$' && charAt(at + 1) == '{') {
      return push(Element.HOLE, at + 2);
    }
    if (string.element() == Element.KOTLIN_RAW) {
      int quotes = run(at, '"');
      if (quotes >= 3) {
        open.pop();
      }
      return at + Math.max(1, quotes);
    }
    if (c == '"' || Chars.isLineEnd(c)) {
      open.pop();
    }
    return c == '\\' ? at + 2 : at + 1;
  }

  private int openString(int from) {
    boolean verbatim = charAt(from) == '@';
    int at = verbatim ? from + 1 : from;
    int dollars = run(at, '$');
    at += dollars;
    if (!verbatim && charAt(at) == '@') {
      verbatim = true;
      at++;
    }
    int quotes = run(at, '"');
    if (quotes == 0) {
      return at;
    }
    Element element = verbatim ? Element.VERBATIM : quotes >= 3 ? Element.RAW : Element.STRING;
    open.push(new Open(element, quotes, dollars));
    return at + (element == Element.RAW ? quotes : 1);
  }

  private int string(Open string, int at) {
    char c = text.charAt(at);
    boolean verbatim = string.element() == Element.VERBATIM;
    if (c == '{' && string.dollars() > 0) {
      return charAt(at + 1) == '{' ? at + 2 : push(Element.HOLE, at + 1);
    } else if (verbatim
        ? c == '"' && charAt(at + 1) == '"'
        : c == '\\' && !Chars.isLineEnd(charAt(at + 1))) {
      return at + 2;
    } else if (c == '"' || (!verbatim && Chars.isLineEnd(c))) {
      open.pop();
    }
    return at + 1;
  }

  private int raw(Open string, int at) {
    char c = text.charAt(at);
    int length = c == '"' || c == '{' ? run(at, c) : 1;
    if (c == '"' && length >= string.quotes()) {
      open.pop();
    } else if (c == '{' && string.dollars() > 0 && length >= string.dollars()) {
      return push(Element.HOLE, at + length);
    }
    return at + length;
  }

  private int hole(Open top, int at) {
    char c = text.charAt(at);
    boolean outermost = top.element() == Element.HOLE;
    if (c == '(' || c == '[' || c == '{') {
      return push(Element.BRACKET, at + 1);
    } else if (c == '}' || (!outermost && (c == ')' || c == ']'))) {
      open.pop();
      return at + 1;
    } else if (c == ':' && outermost && language == Language.CSHARP) {
      open.pop();
      return push(Element.FORMAT, at + 1);
    }
    return code(at);
  }

  private int format(int at) {
    if (text.charAt(at) == '}') {
      open.pop();
    }
    return at + 1;
  }

  private int closeAt(String closer, int at) {
    if (!text.startsWith(closer, at)) {
      return at + 1;
    }
    open.pop();
    return at + closer.length();
  }

  /** Skips to the end of the line, or past a quote that no backslash escapes. */
  private int skipLine(int from, char quote) {
    int at = from;
    while (at < end && !Chars.isLineEnd(text.charAt(at))) {
      char c = text.charAt(at++);
      if (c == quote) {
        break;
      } else if (c == '\\' && !Chars.isLineEnd(charAt(at))) {
        at++;
      }
    }
    return at;
  }

  private int push(Element element, int next) {
    open.push(new Open(element, 0, 0));
    return next;
  }

  private int run(int from, char c) {
    int at = from;
    while (charAt(at) == c) {
      at++;
    }
    return at - from;
  }

  private char charAt(int at) {
    return at < end ? text.charAt(at) : '\n';
  }
}
