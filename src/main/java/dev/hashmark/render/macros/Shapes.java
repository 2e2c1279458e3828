package dev.hashmark.render.macros;

import dev.hashmark.source.Code;
import java.util.Set;

/** What can be told about a piece of code from its tokens alone. */
final class Shapes {
  /** Words before a bracket that call nothing. */
  private static final Set<String> NOT_METHODS =
      Set.of(
          "if",
          "while",
          "for",
          "switch",
          "return",
          "yield",
          "case",
          "typeof",
          "nameof",
          "sizeof",
          "default",
          "checked",
          "unchecked");

  /** No type is nested this deep, and the bound keeps a long list of comparisons linear. */
  private static final int DEEPEST_TYPE = 50;

  private Shapes() {}

  /**
   * Whether it is a name, a literal or a bracketed group, followed by members, calls and indexes
   * alone.
   */
  static boolean isSimple(Code code) {
    int at = code.tokenFrom(0);
    if (code.opensGroup(at)) {
      at = code.groupEnd(at);
    } else if (code.isName(at) || code.isNumber(at) || code.at(at) == Code.LITERAL) {
      at = code.tokenEnd(at);
    } else {
      return false;
    }
    while (at >= 0 && code.tokenFrom(at) < code.length()) {
      at = code.tokenFrom(at);
      if (code.at(at) == '(' || code.at(at) == '[') {
        at = code.groupEnd(at);
      } else {
        at =
            code.is(at, ".") && code.isName(code.nextToken(at))
                ? code.tokenEnd(code.nextToken(at))
                : -1;
      }
    }
    return at >= 0;
  }

  /** Whether it holds a call, a {@code new}, an increment or an assignment. */
  static boolean hasEffects(Code code) {
    for (int at = code.tokenFrom(0); at < code.length(); at = code.nextToken(at)) {
      String token = code.token(at);
      boolean found =
          switch (token) {
            case "new", "++", "--", "=" -> true;
            // These end the assignments <<= and >>= too.
            case "<=", ">=" -> at > 0 && code.at(at - 1) == token.charAt(0);
            default ->
                code.isName(at)
                    && code.at(afterTypeArguments(code, code.nextToken(at))) == '('
                    && !NOT_METHODS.contains(token);
          };
      if (found) {
        return true;
      }
    }
    return false;
  }

  private static int afterTypeArguments(Code code, int at) {
    int end = code.is(at, "<") ? typeArgumentsEnd(code, at) : -1;
    return end < 0 ? at : code.tokenFrom(end);
  }

  /**
   * The offset after the {@code >} that closes a {@code <}, or -1 if what lies between them is no
   * list of types.
   */
  static int typeArgumentsEnd(Code code, int open) {
    int depth = 0;
    int at = open;
    while (at < code.length() && depth < DEEPEST_TYPE) {
      char c = code.at(at);
      depth += c == '<' ? 1 : c == '>' ? -1 : 0;
      if (depth == 0) {
        return at + 1;
      }
      // Brackets hold an annotation's values, or a tuple of C#. One & joins bounds, and two join
      // conditions.
      int next = c == '(' ? code.groupEnd(at) : code.isName(at) ? code.tokenEnd(at) : at + 1;
      if (next < 0
          || !(code.isName(at) || " (<>,.?[]&@*".indexOf(c) >= 0)
          || code.mask().startsWith("&&", at)) {
        return -1;
      }
      at = next;
    }
    return -1;
  }

  /**
   * Whether, as the body of an {@code if} or a loop, it would not be all of that body, or would
   * capture an {@code else}.
   */
  static boolean needsBraces(Code code) {
    int at = code.tokenFrom(0);
    if (at == code.length() || code.is(at, "if")) {
      return true;
    }
    while (at >= 0 && at < code.length()) {
      boolean ends = code.at(at) == ';' || code.at(at) == '{';
      int end = code.opensGroup(at) ? code.groupEnd(at) : code.tokenEnd(at);
      at = end < 0 ? end : code.tokenFrom(end);
      if (ends || (at >= 0 && code.is(at, "if"))) {
        return at >= 0 && at < code.length();
      }
    }
    return false;
  }
}
