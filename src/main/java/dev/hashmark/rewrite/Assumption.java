package dev.hashmark.rewrite;

import static dev.hashmark.logic.Formula.Constant.TRUE;

import dev.hashmark.diagnostic.Problem;
import dev.hashmark.expr.Expr;
import dev.hashmark.logic.Analysis;
import dev.hashmark.logic.Condition;
import dev.hashmark.logic.Facts;
import dev.hashmark.logic.Formula;
import dev.hashmark.logic.Input;
import dev.hashmark.logic.Undecided;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Tells what an assumption settles. What holds or fails without it is none of its business. */
final class Assumption {
  private final Facts with;
  private final Facts without;
  private final Set<Input> inputs;
  private final IdentityHashMap<Formula, Optional<Boolean>> settledAlone = new IdentityHashMap<>();

  /** Whether an expression reads a variable that the assumption names. */
  private final Predicate<Expr> namesIt;

  private boolean settlesAll;

  /** Fails if it contradicts itself. */
  Assumption(Analysis analysis, Collection<Condition> conditions, Predicate<Expr> namesIt)
      throws Undecided {
    this.namesIt = namesIt;
    this.with = analysis.forProofs(analysis.assumed());
    this.without = analysis.forProofs(TRUE);
    this.inputs = without.open().restrict(analysis.assumed()).inputs();
    if (!with.canHold()) {
      throw new Problem("the assumption can never hold", "no file was changed");
    }
    this.settlesAll = settlesAll(conditions);
  }

  private boolean settlesAll(Collection<Condition> conditions) throws Undecided {
    for (Condition condition : conditions) {
      boolean settled =
          condition.operands().isEmpty()
              ? condition.formula() instanceof Formula.Constant
                  || settle(condition, TRUE).isPresent()
              : settlesAll(condition.operands());
      if (!settled) {
        return false;
      }
    }
    return true;
  }

  /** Whether a formula names an input that the assumption names. */
  boolean bearsOn(Formula formula) {
    return !Collections.disjoint(inputs, formula.inputs());
  }

  /**
   * The value that a condition now always has, inside conditions that give a context. Once every
   * input is settled, a constant counts too, so that no conditional is left.
   */
  Optional<Boolean> settle(Condition condition, Formula context) throws Undecided {
    Optional<Boolean> settled = settle(condition.formula(), context);
    if (settled.isPresent() || !condition.operands().isEmpty() || !namesIt.test(condition.expr())) {
      return settled;
    }
    // After "#if !X, #define X", X holds without the assumption. But those lines go, and its tests
    // must go with them.
    return !allows(condition.formula())
        ? Optional.of(false)
        : !allows(condition.formula().not()) ? Optional.of(true) : settled;
  }

  private Optional<Boolean> settle(Formula formula, Formula context) throws Undecided {
    if (formula instanceof Formula.Constant) {
      return settlesAll ? Optional.of(formula == TRUE) : Optional.empty();
    }
    Optional<Boolean> alone = settledAlone.get(formula);
    if (alone == null) {
      alone = settleWithin(formula, TRUE);
      settledAlone.put(formula, alone);
    }
    return alone.isPresent() || context == TRUE ? alone : settleWithin(formula, context);
  }

  private Optional<Boolean> settleWithin(Formula formula, Formula context) throws Undecided {
    if (!bearsOn(formula) && !bearsOn(context)) {
      return Optional.empty();
    }
    for (boolean value : new boolean[] {true, false}) {
      Formula otherwise = context.and(value ? formula.not() : formula);
      if (!with.allow(otherwise) && without.allow(otherwise)) {
        return Optional.of(value);
      }
    }
    return Optional.empty();
  }

  /** Whether the assumption can hold together with a formula. */
  boolean allows(Formula formula) throws Undecided {
    return with.allow(formula);
  }
}
