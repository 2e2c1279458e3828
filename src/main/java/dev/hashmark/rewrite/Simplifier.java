package dev.hashmark.rewrite;

import static dev.hashmark.logic.Formula.Constant.TRUE;

import dev.hashmark.diagnostic.Problem;
import dev.hashmark.expr.Expr;
import dev.hashmark.expr.Operator;
import dev.hashmark.expr.Span;
import dev.hashmark.logic.Condition;
import dev.hashmark.logic.Formula;
import dev.hashmark.logic.Undecided;
import dev.hashmark.rewrite.Remainder.Binding;
import dev.hashmark.rewrite.Remainder.Open;
import dev.hashmark.rewrite.Remainder.Settled;
import dev.hashmark.source.Chars;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Drops the settled operands from a condition, and keeps the rest as it was written.
 *
 * @param context what holds around the condition
 * @param slice gives a range of the text that the condition's spans count in
 */
record Simplifier(Assumption assumption, Formula context, Slice slice, Consumer<Problem> warnings) {
  interface Slice {
    String of(int from, int to);
  }

  Remainder simplify(Condition condition, Span span) throws Undecided {
    Optional<Boolean> settled = assumption.settle(condition, context, warnings);
    if (settled.isPresent()) {
      return new Settled(settled.get());
    }
    Remainder rest = operands(condition, span);
    if (!(rest instanceof Open open) || open.asWhole().equals(slice.of(span.from(), span.to()))) {
      return rest;
    }
    // What is left may be settled although the whole was not, as is the "true" of "trial || true".
    Condition left = new Condition(condition.expr(), open.formula(), condition.operands());
    settled =
        open.formula() instanceof Formula.Constant
            ? Optional.of(open.formula() == TRUE)
            : assumption.settle(left, context, warnings);
    return settled.isPresent() ? new Settled(settled.get()) : rest;
  }

  private Remainder operands(Condition condition, Span span) throws Undecided {
    Expr expr = condition.expr();
    if (!condition.operands().isEmpty() && expr instanceof Expr.Chain chain) {
      return chain(condition.operands(), chain, span);
    } else if (!condition.operands().isEmpty()
        && expr instanceof Expr.Not not
        && not.span() != null) {
      return negation(simplify(condition.operands().get(0), not.span()), not.span(), span);
    }
    return asWritten(expr, condition.formula(), span);
  }

  Open asWritten(Expr expr, Formula formula, Span span) {
    String bare = slice.of(span.bareFrom(), span.bareTo());
    // A symbol of C# is parsed as a comparison.
    boolean tight =
        expr instanceof Expr.Call
            || expr instanceof Expr.Not
            || expr instanceof Expr.Variable
            || bare.chars().allMatch(Chars::isWordPart);
    return new Open(
        bare,
        slice.of(span.from(), span.to()),
        formula,
        tight
            ? Binding.TIGHT
            : expr instanceof Expr.Chain chain && chain.rest().get(0).operator().isLogical()
                ? Binding.LOGICAL
                : Binding.COMPARISON,
        null,
        null);
  }

  private Remainder negation(Remainder operand, Span ofOperand, Span span) {
    if (!(operand instanceof Open open)) {
      return new Settled(operand.is(false));
    } else if (open.written() == null) {
      return open.not();
    }
    String bare = slice.of(span.bareFrom(), ofOperand.from()) + open.written();
    return new Open(
        bare, inBracketsOf(span, bare), open.formula().not(), Binding.TIGHT, null, open);
  }

  private Remainder chain(List<Condition> operands, Expr.Chain chain, Span span) throws Undecided {
    List<Span> spans = chain.spans();
    Remainder left = simplify(operands.get(0), spans.get(0));
    // Whether what is left so far joins two or more of this chain's operands.
    boolean joined = false;
    for (int i = 1; i < operands.size(); i++) {
      Operator operator = chain.rest().get(i - 1).operator();
      Remainder right = simplify(operands.get(i), spans.get(i));
      if (left instanceof Open a && right instanceof Open b) {
        String text =
            a.asOperandOf(operator)
                + slice.of(spans.get(i - 1).to(), spans.get(i).from())
                + b.asOperandOf(operator);
        Formula formula = Condition.join(a.formula(), operator, b.formula());
        left =
            new Open(
                text,
                text,
                formula,
                Binding.LOGICAL,
                !joined || a.operator() == operator ? operator : null,
                null);
        joined = true;
      } else {
        joined &= right.is(operator == Operator.AND);
        left =
            left instanceof Settled a
                ? drop(a, operator, right)
                : drop((Settled) right, operator, left);
      }
    }
    if (!(left instanceof Open open)) {
      return left;
    }
    return joined
        ? new Open(
            open.bare(),
            inBracketsOf(span, open.bare()),
            open.formula(),
            Binding.LOGICAL,
            open.operator(),
            null)
        : open.moved();
  }

  /** What an operator gives if one of its operands is settled. */
  private static Remainder drop(Settled settled, Operator operator, Remainder other) {
    if (settled.is(operator == Operator.AND)) {
      return other;
    } else if (operator != Operator.XOR) {
      return settled;
    }
    return other instanceof Open open ? open.not() : new Settled(other.is(false));
  }

  private String inBracketsOf(Span span, String bare) {
    return slice.of(span.from(), span.bareFrom()) + bare + slice.of(span.bareTo(), span.to());
  }
}
