package dev.hashmark.expr;

import dev.hashmark.diagnostic.Limits;
import dev.hashmark.diagnostic.Problem;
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

  /** Finds the macros in a range, and parses them. Returns null if there is none. */
  public Expr.@Nullable Template parse(
      String text, int from, int to, Limits limits, List<Problem> warnings) {
    List<String> literals = new ArrayList<>(2);
    List<Expr> macros = new ArrayList<>(1);
    int done = from;
    int open = Chars.indexOf(text, "/*", from, to);
    while (open >= 0) {
      int dollar = gap(text, open + 2, to);
      int resume = open + 2;
      if (Chars.startsWith(text, "$", dollar, to)) {
        resume = closerEnd(text, dollar, to);
        // The opener's own dollar closes nothing: such a comment is text.
        if (resume < 0) {
          int close = dollar;
          do {
            close = Chars.indexOf(text, "$", close + 1, to);
          } while (close >= 0 && closerEnd(text, close, to) < 0);
          if (close < 0) {
            break;
          }
          literals.add(text.substring(done, open));
          macros.add(ExprParser.parse(text, dollar + 1, close, false, limits, warnings));
          done = closerEnd(text, close, to);
          resume = done;
        }
      }
      open = Chars.indexOf(text, "/*", resume, to);
    }
    if (macros.isEmpty()) {
      return null;
    }
    literals.add(text.substring(done, to));
    return new Expr.Template(List.copyOf(literals), List.copyOf(macros), this);
  }

  /** The offset of the first tail cutter in a range, or -1. */
  public int findCutter(String text, int from, int to) {
    for (int at = Chars.indexOf(text, "/*", from, to);
        at >= 0;
        at = Chars.indexOf(text, "/*", at + 2, to)) {
      int dash = gap(text, at + 2, to);
      if (Chars.startsWith(text, "-", dash, to) && closerEnd(text, dash, to) >= 0) {
        return at;
      }
    }
    return -1;
  }

  /** Skips the whitespace that may stand inside a marker. */
  public int gap(String text, int from, int to) {
    return this == SPACED ? Chars.skipSpaces(text, from, to) : from;
  }

  private int closerEnd(String text, int sign, int to) {
    int star = gap(text, sign + 1, to);
    return Chars.startsWith(text, "*/", star, to) ? star + 2 : -1;
  }
}
