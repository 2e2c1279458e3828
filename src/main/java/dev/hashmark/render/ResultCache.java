package dev.hashmark.render;

import dev.hashmark.expr.Evaluator;
import dev.hashmark.expr.Expr;
import dev.hashmark.expr.Memo;
import dev.hashmark.expr.Str;
import dev.hashmark.expr.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The results of expressions that recur, each with the values that its variables had. Through
 * {@link Memo}, equal conditions and macros are one object in all files, so identity is the key. It
 * has a fixed size, and threads share it without locks: a slot is immutable.
 */
@SuppressWarnings("ReferenceEquality") // Comparing contents would cost as much as evaluating.
final class ResultCache {
  private static final int SLOTS = 1 << 14;

  // These bound the memory that a slot holds on to.
  private static final int MOST_OPERANDS = 16;
  private static final int LONGEST_STRING = 100;

  private record Read(String name, Value value, @Nullable Read next) {}

  private record Slot(Expr expr, @Nullable Read reads, Value result) {}

  private final @Nullable Slot[] slots = new Slot[SLOTS];

  /**
   * Evaluates an expression, unless it has been evaluated with the same values. Only a small one
   * that has nothing but operators, literals and the given variables is kept.
   *
   * <p>Do not split this method. At over 325 bytes of bytecode HotSpot does not inline it into the
   * render loop, which would cost a tenth of a run under {@code java -jar}.
   */
  Value evaluate(Expr expr, Map<String, Value> variables, ExpressionScope scope) {
    int index = System.identityHashCode(expr) & (SLOTS - 1);
    Slot slot = slots[index];
    if (slot != null && slot.expr == expr) {
      for (Read read = slot.reads; read != null; read = read.next) {
        if (variables.get(read.name) != read.value) {
          // The first result stays in the slot, or a loop would replace it in each round.
          return Evaluator.evaluate(expr, scope);
        }
      }
      return slot.result;
    }

    long warnings = scope.warningCount();
    Value result = Evaluator.evaluate(expr, scope);
    if (scope.warningCount() != warnings) {
      // The warning is due at each place where the expression stands.
      return result;
    }
    List<Expr> parts = new ArrayList<>(List.of(expr));
    Read reads = null;
    for (int i = 0; i < parts.size(); i++) {
      Expr part = parts.get(i);
      if (part instanceof Expr.Chain chain && parts.size() + chain.rest().size() <= MOST_OPERANDS) {
        parts.add(chain.first());
        for (Expr.Link link : chain.rest()) {
          parts.add(link.operand());
        }
      } else if (part instanceof Expr.Not not) {
        parts.add(not.operand());
      } else if (part instanceof Expr.Variable variable) {
        Value value = variables.get(variable.name());
        if (value == null || isLong(value)) {
          return result;
        }
        reads = new Read(variable.name(), value, reads);
      } else if (!(part instanceof Expr.Literal literal) || isLong(literal.value())) {
        return result;
      }
    }
    slots[index] = new Slot(expr, reads, result);
    return result;
  }

  private static boolean isLong(Value value) {
    return value instanceof Str string && string.length() > LONGEST_STRING;
  }
}
