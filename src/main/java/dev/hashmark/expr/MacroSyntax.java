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
  private @Nullable Macro find(String text, int from) {
    return find(text, commentFrom(text, from, text.length()), text.length());
  }

  /** The first macro in a range whose start {@link #commentFrom} gave, or null. */
  @Nullable Macro find(String text, int comment, int to) {
    for (int open = comment; open >= 0; open = commentFrom(text, open + 2, to)) {
      int dollar = gap(text, open + 2, to);
      // In a comment that holds a single dollar, that dollar cannot both open and close a macro.
      if (Chars.isAt(text, '$', dollar, to)) {
        int closed = closerEnd(text, dollar, to);
        if (closed >= 0) {
          open = closed - 2;
          continue;
        }
        for (int close = dollar + 1; close < to; close++) {
          int end = text.charAt(close) == '$' ? closerEnd(text, close, to) : -1;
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
    int to = text.length();
    for (int at = commentFrom(text, 0, to); at >= 0; at = commentFrom(text, at + 2, to)) {
      int dash = gap(text, at + 2, to);
      if (Chars.isAt(text, '-', dash, to) && closerEnd(text, dash, to) >= 0) {
        return at;
      }
    }
    return -1;
  }

  /** Skips the whitespace that may stand inside a marker. */
  public int gap(String text, int from, int to) {
    return this == SPACED ? Chars.skipSpaces(text, from, to) : from;
  }

  /** Where the first block comment in a range opens, or -1. */
  public static int commentFrom(String text, int from, int to) {
    // The search may run past the range, but only as far as the next line with a marker.
    for (int at = text.indexOf('/', from); at >= 0 && at + 1 < to; at = text.indexOf('/', at + 1)) {
      if (text.charAt(at + 1) == '*') {
        return at;
      }
    }
    return -1;
  }

  private int closerEnd(String text, int sign, int to) {
    int star = gap(text, sign + 1, to);
    return Chars.isAt(text, '*', star, to) && Chars.isAt(text, '/', star + 1, to) ? star + 2 : -1;
  }
}
