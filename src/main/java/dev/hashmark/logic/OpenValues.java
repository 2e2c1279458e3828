package dev.hashmark.logic;

import static dev.hashmark.logic.Formula.Constant.FALSE;
import static dev.hashmark.logic.Formula.Constant.TRUE;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** For each input, the values that it may still have. These are called open. */
final class OpenValues {
  private final Map<Input, BitSet> open;

  /** What {@link #restrict} has found since the last change. */
  private IdentityHashMap<Formula, Formula> restricted = new IdentityHashMap<>();

  /** Every value is open. */
  OpenValues() {
    this(Map.of());
  }

  private OpenValues(Map<Input, BitSet> open) {
    this.open = new LinkedHashMap<>(open);
  }

  OpenValues copy() {
    return new OpenValues(open);
  }

  /** The caller must not change the set. */
  BitSet of(Input input) {
    BitSet values = open.get(input);
    return values == null ? input.all() : values;
  }

  /** The inputs that have lost a value. */
  Set<Input> narrowed() {
    return Collections.unmodifiableSet(open.keySet());
  }

  /** Leaves an input one value, whether or not that was open. */
  void set(Input input, int value) {
    BitSet one = new BitSet();
    one.set(value);
    put(input, one);
  }

  /** Keeps only the values for which a formula holds. Returns whether any is left. */
  boolean narrow(Formula.In to) {
    BitSet values = (BitSet) of(to.input()).clone();
    values.and(to.values());
    put(to.input(), values);
    return !values.isEmpty();
  }

  private void put(Input input, BitSet values) {
    open.put(input, values);
    if (!restricted.isEmpty()) {
      restricted = new IdentityHashMap<>();
    }
  }

  /** A formula without the parts that these values decide. */
  Formula restrict(Formula formula) {
    if (formula instanceof Formula.In in) {
      BitSet values = open.get(in.input());
      return values == null
          ? in
          : !values.intersects(in.values()) ? FALSE : isWithin(values, in.values()) ? TRUE : in;
    } else if (formula instanceof Formula.Not not) {
      Formula operand = restrict(not.operand());
      return operand == not.operand() ? not : operand.not();
    } else if (formula instanceof Formula.And and) {
      Formula result = restricted.get(and);
      if (result == null) {
        Formula right = restrict(and.right());
        Formula left = right == FALSE ? FALSE : restrict(and.left());
        result = left == and.left() && right == and.right() ? and : left.and(right);
        restricted.put(and, result);
      }
      return result;
    }
    return formula;
  }

  private static boolean isWithin(BitSet some, BitSet all) {
    for (int at = some.nextSetBit(0); at >= 0; at = some.nextSetBit(at + 1)) {
      if (!all.get(at)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Narrows the values until a formula holds, and no further. It must hold in {@code solution},
   * which must lie within them.
   */
  void require(Formula formula, OpenValues solution) {
    Set<Formula> done = Collections.newSetFromMap(new IdentityHashMap<>(4));
    Deque<Formula> next = new ArrayDeque<>(List.of(formula));
    while (!next.isEmpty()) {
      Formula part = next.pop();
      if (part instanceof Formula.In in) {
        narrow(in);
      } else if (part instanceof Formula.And and && done.add(and)) {
        next.push(and.left());
        next.push(and.right());
      } else if (part instanceof Formula.Not not && not.operand() instanceof Formula.And and) {
        next.push((solution.restrict(and.left()) == FALSE ? and.left() : and.right()).not());
      }
    }
  }
}
