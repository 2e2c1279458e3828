package dev.hashmark.source;

import java.util.List;

/**
 * A text that can be read token by token. {@link CodeScanner#split} makes it.
 *
 * @param mask a copy of the text in which each character of a comment or of white space is a {@link
 *     #GAP}, and each of a literal a {@link #LITERAL}
 */
public record Code(String text, String mask) {
  public static final char GAP = ' ';
  public static final char LITERAL = '"';

  /** The operators of several characters that a reader must not take apart, longest first. */
  private static final List<String> OPERATORS =
      List.of("...", "..", "::", "->", "=>", "++", "--", "##", "==", "!=", "<=", ">=");

  public static Code of(String text, CodeScanner.Language language) {
    return new CodeScanner(language).split(text);
  }

  public int length() {
    return text.length();
  }

  /** The mask's character at an offset, or 0 past the end. */
  public char at(int offset) {
    return offset < mask.length() ? mask.charAt(offset) : 0;
  }

  /** Where the first token from an offset on starts, or the length if there is none. */
  public int tokenFrom(int from) {
    int at = from;
    while (at(at) == GAP) {
      at++;
    }
    return at;
  }

  /** Where the token after the one at an offset starts. */
  public int nextToken(int at) {
    return tokenFrom(tokenEnd(at));
  }

  /** Where the token that starts at an offset ends. */
  public int tokenEnd(int from) {
    char first = at(from);
    if (first == LITERAL) {
      return Chars.skip(mask, from, length(), c -> c == LITERAL);
    } else if (isName(from)) {
      return Chars.skip(mask, from, length(), Character::isJavaIdentifierPart);
    } else if (isNumber(from)) {
      return numberEnd(from);
    } else if (".:-=+#!<>".indexOf(first) >= 0 && ".:-=+#>".indexOf(at(from + 1)) >= 0) {
      for (String operator : OPERATORS) {
        if (mask.startsWith(operator, from)) {
          return from + operator.length();
        }
      }
    }
    return Math.min(from + 1, length());
  }

  private int numberEnd(int from) {
    String exponents = mask.regionMatches(true, from, "0x", 0, 2) ? "pP" : "eE";
    int at = from + 1;
    while (Chars.isWordPart(at(at))
        || (at(at) == '.' && at(at + 1) != '.')
        || ((at(at) == '+' || at(at) == '-') && exponents.indexOf(at(at - 1)) >= 0)) {
      at++;
    }
    return at;
  }

  public String token(int at) {
    return mask.substring(at, tokenEnd(at));
  }

  public boolean is(int at, String token) {
    return mask.startsWith(token, at) && tokenEnd(at) == at + token.length();
  }

  /** Whether a name or a keyword starts at an offset. */
  public boolean isName(int at) {
    return at < length() && Character.isJavaIdentifierStart(mask.codePointAt(at));
  }

  public boolean isNumber(int at) {
    return Character.isDigit(at(at)) || (at(at) == '.' && Character.isDigit(at(at + 1)));
  }

  public boolean opensGroup(int at) {
    return depthChange(at(at)) > 0;
  }

  /** The offset after the bracket that closes the one at an offset, or -1. */
  public int groupEnd(int open) {
    return closingEnd(open + 1, 1);
  }

  /** The offset after the bracket that closes the outermost of some open ones, or -1. */
  public int closingEnd(int from, int open) {
    int depth = open;
    for (int at = from; at < length(); at++) {
      depth += depthChange(mask.charAt(at));
      if (depth == 0) {
        return at + 1;
      }
    }
    return -1;
  }

  /** How many more brackets it opens than it closes. */
  public int openBrackets() {
    return mask.chars().map(Code::depthChange).sum();
  }

  private static int depthChange(int c) {
    return c == '(' || c == '[' || c == '{' ? 1 : c == ')' || c == ']' || c == '}' ? -1 : 0;
  }

  public Code slice(int from, int to) {
    return new Code(text.substring(from, to), mask.substring(from, to));
  }

  /**
   * The tokens alone, trimmed and with no line break between them.
   *
   * @param keepBlanks whether a gap of nothing but blanks stays as it is; all others become one
   *     blank
   */
  public Code compact(boolean keepBlanks) {
    StringBuilder newText = new StringBuilder(length());
    StringBuilder newMask = new StringBuilder(length());
    for (int at = tokenFrom(0); at < length(); ) {
      int found = mask.indexOf(GAP, at);
      int gap = found < 0 ? length() : found;
      int next = tokenFrom(gap);
      boolean last = next == length();
      int kept = !last && keepBlanks && Chars.skipBlanks(text, gap, next) == next ? next : gap;
      newText.append(text, at, kept);
      newMask.append(mask, at, kept);
      if (!last && kept == gap) {
        newText.append(' ');
        newMask.append(GAP);
      }
      at = next;
    }
    return new Code(newText.toString(), newMask.toString());
  }
}
