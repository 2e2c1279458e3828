package dev.hashmark.logic;

import static java.util.Objects.requireNonNull;

import dev.hashmark.expr.Value;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A condition on inputs. Formulas share their parts, so compare them by identity: {@code equals}
 * would walk each shared part again and again. Make them with the methods here, which fold
 * constants.
 */
public sealed interface Formula {
  /** Always or never. */
  enum Constant implements Formula {
    TRUE,
    FALSE
  }

  /** An input has one of some values. The set is never changed. */
  record In(Input input, BitSet values) implements Formula {}

  /** The operand is an {@link And}. */
  record Not(Formula operand) implements Formula {}

  /** Both hold. */
  record And(Formula left, Formula right) implements Formula {}

  static Formula of(boolean value) {
    return value ? Constant.TRUE : Constant.FALSE;
  }

  static Formula in(Input input, BitSet values) {
    return values.isEmpty()
        ? Constant.FALSE
        : values.cardinality() == input.values().size() ? Constant.TRUE : new In(input, values);
  }

  static Formula is(Input input, int value) {
    BitSet one = new BitSet();
    one.set(value);
    return in(input, one);
  }

  /** That an input has a value, or for an empty one that it is not set. */
  static Formula is(Input input, Optional<Value> value) {
    int position = input.indexOf(value);
    return position < 0 ? Constant.FALSE : is(input, position);
  }

  /** A new formula that may go either way. */
  static Formula unknown() {
    return is(Input.unknown(), 1);
  }

  default Formula not() {
    if (this instanceof In in) {
      BitSet others = in.input().all();
      others.andNot(in.values());
      return new In(in.input(), others);
    }
    return this instanceof Not not
        ? not.operand()
        : this instanceof And ? new Not(this) : of(this == Constant.FALSE);
  }

  default Formula and(Formula other) {
    if (this == Constant.TRUE || other == Constant.FALSE || this == other) {
      return other;
    }
    if (this == Constant.FALSE || other == Constant.TRUE) {
      return this;
    }
    if (this instanceof In a && other instanceof In b && a.input() == b.input()) {
      BitSet both = (BitSet) a.values().clone();
      both.and(b.values());
      return in(a.input(), both);
    }
    return new And(this, other);
  }

  default Formula or(Formula other) {
    return this == Constant.FALSE || this == other
        ? other
        : other == Constant.FALSE ? this : not().and(other.not()).not();
  }

  /** {@code then} where this holds, and {@code otherwise} elsewhere. */
  default Formula choose(Formula then, Formula otherwise) {
    return then == otherwise ? then : and(then).or(not().and(otherwise));
  }

  /**
   * A formula that holds where this one does whichever way the unknown inputs go. It may miss
   * values for which that is so only because two mentions of one unknown cancel out.
   */
  default Formula certainly() {
    return withUnknownsAs(false, new IdentityHashMap<>(), new IdentityHashMap<>());
  }

  /**
   * {@code same} and {@code opposite} keep the results so far, for this value and for the other.
   */
  private Formula withUnknownsAs(
      boolean value,
      IdentityHashMap<Formula, Formula> same,
      IdentityHashMap<Formula, Formula> opposite) {
    if (this instanceof Not not) {
      return not.operand().withUnknownsAs(!value, opposite, same).not();
    } else if (!(this instanceof And and)) {
      return this instanceof In in && in.input().isUnknown() ? of(value) : this;
    } else if (!same.containsKey(and)) {
      same.put(
          and,
          and.left()
              .withUnknownsAs(value, same, opposite)
              .and(and.right().withUnknownsAs(value, same, opposite)));
    }
    return requireNonNull(same.get(this));
  }

  /** The inputs that it names, in the order in which it does. */
  default Set<Input> inputs() {
    Set<Input> inputs = new LinkedHashSet<>();
    for (Formula part : parts(true)) {
      if (part instanceof In in) {
        inputs.add(in.input());
      }
    }
    return inputs;
  }

  /** Formulas that are no {@link And}, and that all hold exactly when this does. */
  default List<Formula> conjuncts() {
    return parts(false);
  }

  private List<Formula> parts(boolean belowNot) {
    if (this instanceof In) {
      return List.of(this);
    }
    List<Formula> parts = new ArrayList<>();
    Set<Formula> seen = Collections.newSetFromMap(new IdentityHashMap<>(4));
    Deque<Formula> next = new ArrayDeque<>(List.of(this));
    while (!next.isEmpty()) {
      Formula formula = next.pop();
      if (formula instanceof And and) {
        if (seen.add(and)) {
          next.push(and.right());
          next.push(and.left());
        }
      } else if (belowNot && formula instanceof Not not) {
        next.push(not.operand());
      } else {
        parts.add(formula);
      }
    }
    return parts;
  }
}
