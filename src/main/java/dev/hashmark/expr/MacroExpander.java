package dev.hashmark.expr;

import dev.hashmark.diagnostic.Problem;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;

/**
 * Replaces macros by their values. JCP searches the line again from its start after each tight
 * macro, so a value may bring in further macros; this gives the same result in linear time.
 */
final class MacroExpander {
  private static final String OPENER = MacroSyntax.OPENER;

  private final Scope scope;
  private final StringBuilder out;

  /** The text still to be read, reversed, so that a value can be put in front of it cheaply. */
  private final StringBuilder rest = new StringBuilder();

  /** For each value being read, the length of {@code rest} at which it is used up. */
  private final Deque<Integer> values = new ArrayDeque<>();

  private boolean unclosed;

  private MacroExpander(Scope scope, StringBuilder out) {
    this.scope = scope;
    this.out = out;
  }

  /** Expands a text that was computed, and so could not be parsed ahead. */
  static String expand(String text, MacroSyntax syntax, Scope scope) {
    Expr.Template template =
        syntax.parse(text, 0, text.length(), scope.limits(), new ArrayList<>());
    try {
      return template == null ? text : expand(template, scope);
    } catch (Problem e) {
      throw unplaced(e);
    }
  }

  static String expand(Expr.Template template, Scope scope) {
    StringBuilder out = new StringBuilder(64).append(template.literals().get(0));
    MacroExpander rescan = null;
    for (int i = 0; i < template.macros().size(); i++) {
      Expr macro = template.macros().get(i);
      String after = template.literals().get(i + 1);
      if (rescan != null && rescan.unclosed) {
        throw new Problem(
            "a value opens a macro that it does not close, and another macro follows on the line");
      }
      String value = Evaluator.evaluate(macro, scope).text();
      scope.limits().checkSize((long) out.length() + value.length(), "the expanded line");
      int seam = Math.max(0, out.length() - 2);
      out.append(value).append(after);
      if (template.syntax() == MacroSyntax.TIGHT && out.indexOf(OPENER, seam) >= 0) {
        rescan = new MacroExpander(scope, out);
        rescan.rescan(seam);
      }
    }
    return out.toString();
  }

  /** Expands the macros that {@code out} holds from an offset on. */
  private void rescan(int from) {
    putBack(from);
    while (rest.length() > 0) {
      out.append(take());
      if (endsWith(OPENER)) {
        int left = rest.length();
        if (left >= 2 && rest.charAt(left - 1) == '*' && rest.charAt(left - 2) == '/') {
          out.append(take()).append(take());
        } else {
          expandOne(out.length() - OPENER.length());
        }
      }
    }
  }

  private void expandOne(int open) {
    while (!values.isEmpty() && values.peek() > rest.length() + 2) {
      values.pop();
    }
    int body = out.length();
    while (out.length() < body + MacroSyntax.CLOSER.length() || !endsWith(MacroSyntax.CLOSER)) {
      if (rest.length() == 0) {
        unclosed = true;
        return;
      }
      out.append(take());
    }
    scope.countExpansion();
    values.push(rest.length());
    scope.limits().checkNesting(values.size(), "macros in the values of macros");
    String expression = out.substring(body, out.length() - MacroSyntax.CLOSER.length());
    out.setLength(open);
    try {
      out.append(Evaluator.evaluate(ExprParser.parse(expression, scope.limits()), scope).text());
    } catch (Problem e) {
      throw unplaced(e);
    }
    scope.limits().checkSize((long) out.length() + rest.length(), "the expanded line");
    putBack(Math.max(0, open - 2));
  }

  /** An offset in a computed text says nothing about the source line. */
  private static Problem unplaced(Problem e) {
    return new Problem(e.getMessage(), e.hint());
  }

  private void putBack(int from) {
    for (int i = out.length() - 1; i >= from; i--) {
      rest.append(out.charAt(i));
    }
    out.setLength(from);
  }

  private char take() {
    char c = rest.charAt(rest.length() - 1);
    rest.setLength(rest.length() - 1);
    return c;
  }

  private boolean endsWith(String marker) {
    int from = out.length() - marker.length();
    return from >= 0 && out.indexOf(marker, from) == from;
  }
}
