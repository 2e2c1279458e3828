package dev.hashmark.logic;

import dev.hashmark.expr.Expr;
import dev.hashmark.expr.Operator;
import java.util.ArrayList;
import java.util.List;

/**
 * A condition's formula, with those of its operands if it is a {@code !} or a chain of {@code &&},
 * {@code ||} and {@code ^}.
 */
public record Condition(Expr expr, Formula formula, List<Condition> operands) {
  /** One that may be this or another reading of the same text, as when a file is included twice. */
  Condition orElse(Condition other, Formula selector) {
    List<Condition> both = new ArrayList<>();
    for (int i = 0; i < operands.size() && operands.size() == other.operands.size(); i++) {
      both.add(operands.get(i).orElse(other.operands.get(i), selector));
    }
    return new Condition(expr, selector.choose(formula, other.formula), both);
  }

  public static Formula join(Formula left, Operator operator, Formula right) {
    return switch (operator) {
      case AND -> left.and(right);
      case OR -> left.or(right);
      case EQUAL -> left.choose(right, right.not());
      case XOR, NOT_EQUAL -> left.choose(right.not(), right);
      default -> Formula.unknown();
    };
  }
}
