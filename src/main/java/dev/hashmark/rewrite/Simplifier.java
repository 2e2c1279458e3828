package dev.hashmark.rewrite;

import static dev.hashmark.logic.Formula.Constant.TRUE;

import dev.hashmark.expr.Expr;
import dev.hashmark.expr.Operator;
import dev.hashmark.logic.Condition;
import dev.hashmark.logic.Formula;
import dev.hashmark.logic.Undecided;
import java.util.List;
import java.util.Optional;

/**
 * Drops the settled operands from a condition, and keeps the rest as it was written. {@code
 * context} is what holds around it.
 */
record Simplifier(Assumption assumption, Formula context) {
  /** What is left of a condition: a text and its formula, or no text and a constant. */
  record Rest(String text, Formula formula) {
    static Rest of(boolean value) {
      return new Rest("", Formula.of(value));
    }

    boolean isSettled() {
      return text.isEmpty();
    }

    boolean is(boolean value) {
      return isSettled() && formula == Formula.of(value);
    }
  }

  /** {@code text} must be trimmed. */
  Rest simplify(Condition condition, String text) throws Undecided {
    Optional<Boolean> settled = assumption.settle(condition, context);
    if (settled.isPresent()) {
      return Rest.of(settled.get());
    }
    Rest rest = operands(condition, text);
    // Such as the "true" that is left of "trial || true".
    return !rest.text().equals(text) && rest.formula() instanceof Formula.Constant
        ? Rest.of(rest.formula() == TRUE)
        : rest;
  }

  private Rest operands(Condition condition, String text) throws Undecided {
    Rest same = new Rest(text, condition.formula());
    if (condition.operands().isEmpty()) {
      return same;
    } else if (text.startsWith("(")
        && DirectiveText.find(text, ")", 0, text.length()) == text.length() - 1) {
      String inner = text.substring(1, text.length() - 1).strip();
      return around(text, text.indexOf(inner, 1), inner, operands(condition, inner));
    } else if (condition.expr() instanceof Expr.Chain chain) {
      return chain(condition, chain, text);
    } else if (!text.startsWith("!")) {
      return same;
    }
    String inner = text.substring(1).strip();
    Rest operand =
        around(
            text,
            text.length() - inner.length(),
            inner,
            simplify(condition.operands().get(0), inner));
    return new Rest(operand.text(), operand.formula().not());
  }

  /** A text with what is left of a part of it in that part's place. */
  private static Rest around(String text, int at, String part, Rest rest) {
    return rest.isSettled()
        ? rest
        : new Rest(
            text.substring(0, at) + rest.text() + text.substring(at + part.length()),
            rest.formula());
  }

  private Rest chain(Condition condition, Expr.Chain chain, String text) throws Undecided {
    List<Expr.Link> links = chain.rest();
    Rest left = Rest.of(true);
    int from = 0;
    int previousEnd = 0;
    for (int i = 0; i <= links.size(); i++) {
      int to =
          i == links.size()
              ? text.length()
              : DirectiveText.find(text, links.get(i).operator().symbol(), from, text.length());
      if (to < 0) {
        return new Rest(text, condition.formula());
      }
      String written = text.substring(from, to).strip();
      int start = text.indexOf(written, from);
      Rest operand = simplify(condition.operands().get(i), written);
      left =
          i == 0
              ? operand
              : join(
                  left, links.get(i - 1).operator(), text.substring(previousEnd, start), operand);
      previousEnd = start + written.length();
      from = i == links.size() ? to : to + links.get(i).operator().symbol().length();
    }
    return left;
  }

  private static Rest join(Rest left, Operator operator, String between, Rest right) {
    Formula formula = Condition.join(left.formula(), operator, right.formula());
    if (!left.isSettled() && !right.isSettled()) {
      return new Rest(left.text() + between + right.text(), formula);
    }
    Rest settled = left.isSettled() ? left : right;
    Rest other = left.isSettled() ? right : left;
    if (other.isSettled() || (operator != Operator.XOR && settled.is(operator == Operator.OR))) {
      return new Rest("", formula);
    }
    return operator == Operator.XOR && settled.is(true)
        ? new Rest("!(" + other.text() + ")", formula)
        : other;
  }
}
