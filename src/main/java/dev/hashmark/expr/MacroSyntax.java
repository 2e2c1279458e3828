package dev.hashmark.expr;

import dev.hashmark.diagnostic.Limits;
import dev.hashmark.source.Chars;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How macros and tail cutters are written: tightly, or with whitespace inside their markers. */
public enum MacroSyntax {
  TIGHT,
  SPACED;

  static final String OPENER = "/*$";
  static final String CLOSER = "$*/";

  /**
   * A macro stands from {@code start} to {@code end}, and its expression {@code from} to {@code
   * to}.
   */
  record Macro(int start, int from, int to, int end) {}

  /** The first macro from an offset on, or null. */
  @Nullable Macro find(String text, int from) {
    for (int open = text.indexOf("/*", from); open >= 0; open = text.indexOf("/*", open + 2)) {
      int dollar = gap(text, open + 2, text.length());
      // In a comment that holds a single dollar, that dollar cannot both open and close a macro.
      if (dollar < text.length() && text.charAt(dollar) == '$') {
        int closed = closerEnd(text, dollar);
        if (closed >= 0) {
          open = closed - 2;
          continue;
        }
        for (int close = text.indexOf('$', dollar + 1);
            close >= 0;
            close = text.indexOf('$', close + 1)) {
          int end = closerEnd(text, close);
          if (end >= 0) {
            return new Macro(open, dollar + 1, close, end);
          }
        }
        return null;
      }
    }
    return null;
  }

  /** A text as literals, and between them expressions that give the values of its macros. */
  public List<Expr> split(String text) {
    List<Expr> parts = new ArrayList<>();
    int done = 0;
    for (Macro macro = find(text, 0); macro != null; macro = find(text, done)) {
      parts.add(Expr.of(text.substring(done, macro.start())));
      done = macro.end();
      parts.add(new Expr.Expanded(Expr.of(text.substring(macro.start(), done)), this, -1));
    }
    parts.add(Expr.of(text.substring(done)));
    return List.copyOf(parts);
  }

  /** The expressions of the macros in a text. */
  public List<Expr> expressions(String text, Limits limits) {
    List<Expr> all = new ArrayList<>();
    for (Macro macro = find(text, 0); macro != null; macro = find(text, macro.end())) {
      all.add(ExprParser.parse(text.substring(macro.from(), macro.to()), limits));
    }
    return all;
  }

  public int count(String text) {
    int count = 0;
    for (Macro macro = find(text, 0); macro != null; macro = find(text, macro.end())) {
      count++;
    }
    return count;
  }

  /** The offset of the first tail cutter, or -1. */
  public int findCutter(String text) {
    for (int at = text.indexOf("/*"); at >= 0; at = text.indexOf("/*", at + 2)) {
      int dash = gap(text, at + 2, text.length());
      if (text.startsWith("-", dash) && closerEnd(text, dash) >= 0) {
        return at;
      }
    }
    return -1;
  }

  /** Skips the whitespace that may stand inside a marker. */
  public int gap(String text, int from, int to) {
    return this == SPACED ? Chars.skipSpaces(text, from, to) : from;
  }

  private int closerEnd(String text, int sign) {
    int star = this == SPACED ? Chars.skipSpaces(text, sign + 1, text.length()) : sign + 1;
    return text.startsWith("*/", star) ? star + 2 : -1;
  }
}
