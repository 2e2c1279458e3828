package dev.hashmark.rewrite;

import static java.util.Objects.requireNonNullElse;

import dev.hashmark.expr.Operator;
import dev.hashmark.logic.Formula;
import org.jspecify.annotations.Nullable;

/** What is left of a condition once its settled operands are gone. */
sealed interface Remainder {
  Formula formula();

  default boolean is(boolean value) {
    return this instanceof Settled settled && settled.value() == value;
  }

  /** Nothing is left: it always has one value. */
  record Settled(boolean value) implements Remainder {
    @Override
    public Formula formula() {
      return Formula.of(value);
    }
  }

  /** How tightly the outermost operator of a text binds. */
  enum Binding {
    /** A name, a call or a negation, which never needs brackets. */
    TIGHT,
    COMPARISON,
    LOGICAL
  }

  /**
   * A condition is left.
   *
   * @param bare its text, without brackets around it
   * @param written its text with the brackets that its author gave it; or null if it has moved, so
   *     that it gets brackets only where it needs them
   * @param operator the logical operator that joins all its operands, if one does
   * @param negated its operand, if it is a negation
   */
  record Open(
      String bare,
      @Nullable String written,
      Formula formula,
      Binding binding,
      @Nullable Operator operator,
      @Nullable Open negated)
      implements Remainder {
    /** This in the place of the expression that it was an operand of. */
    Open moved() {
      return new Open(bare, null, formula, binding, operator, negated);
    }

    String asWhole() {
      return requireNonNullElse(written, bare);
    }

    String asOperandOf(Operator outer) {
      return asOperand(binding == Binding.LOGICAL && operator != outer);
    }

    String asOperand(boolean needsBrackets) {
      return written != null ? written : needsBrackets ? "(" + bare + ")" : bare;
    }

    Open not() {
      if (negated != null) {
        return negated.moved();
      }
      Open operand = moved();
      return new Open(
          "!" + operand.asOperand(binding != Binding.TIGHT),
          null,
          formula.not(),
          Binding.TIGHT,
          null,
          operand);
    }
  }
}
