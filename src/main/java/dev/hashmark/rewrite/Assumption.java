package dev.hashmark.rewrite;

import static dev.hashmark.logic.Formula.Constant.TRUE;

import dev.hashmark.diagnostic.Problem;
import dev.hashmark.expr.Expr;
import dev.hashmark.expr.Value;
import dev.hashmark.logic.Analysis;
import dev.hashmark.logic.AtomTable;
import dev.hashmark.logic.Branch;
import dev.hashmark.logic.Condition;
import dev.hashmark.logic.Facts;
import dev.hashmark.logic.Formula;
import dev.hashmark.logic.Input;
import dev.hashmark.logic.Undecided;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Tells which conditions an assumption settles, that is, makes always true or always false. A
 * condition that is so without the assumption does not count.
 */
final class Assumption {
  private final Analysis analysis;
  private final Map<Branch, Condition> conditions;
  private final AtomTable atoms;

  /** What is known with the assumption, and without it. */
  private final Facts with;

  private final Facts without;

  /** Like {@code with}, but numbers need not be whole. */
  private final Facts withFractions;

  /** Like {@code with}, but the variables that the assumption reads need not be set. */
  private final Facts withUnset;

  private final Set<Input> inputs;
  private final Set<Input> takenAsWhole;
  private final IdentityHashMap<Formula, Optional<Boolean>> settledAlone = new IdentityHashMap<>();

  /** Whether an expression reads a variable that the assumption names. */
  private final Predicate<Expr> namesIt;

  /** Whether it bears on some condition in the sources, and settles all. */
  private boolean settlesAll;

  private Assumption(Analysis analysis, Predicate<Expr> namesIt) {
    this.analysis = analysis;
    this.conditions = analysis.conditions();
    this.atoms = analysis.inputs();
    this.namesIt = namesIt;
    Formula holds = analysis.assumed().holds();
    Formula assumed = holds.and(analysis.assumed().evaluates());
    this.with = analysis.forProofs(assumed.and(atoms.wholeNumbers()));
    this.without = analysis.forProofs(atoms.wholeNumbers());
    this.withFractions = analysis.forProofs(assumed);
    this.withUnset = analysis.forProofs(holds.and(atoms.wholeNumbers()));
    this.inputs = without.simplify(assumed).inputs();
    this.takenAsWhole = atoms.wholeNumbers().inputs();
  }

  /** Fails if it contradicts itself. */
  static Assumption of(Analysis analysis, Predicate<Expr> namesIt) throws Undecided {
    Assumption assumption = new Assumption(analysis, namesIt);
    if (!assumption.with.canHold()) {
      throw new Problem("the assumption can never hold", "no file was changed");
    }
    Collection<Condition> conditions = assumption.conditions.values();
    assumption.settlesAll =
        conditions.stream()
                .anyMatch(each -> namesIt.test(each.expr()) || assumption.bearsOn(each.formula()))
            && assumption.settlesAll(conditions);
    return assumption;
  }

  /** The same assumption, about the sources of another analysis. */
  Assumption in(Analysis other) throws Undecided {
    return of(other, namesIt);
  }

  Analysis analysis() {
    return analysis;
  }

  /** Nothing for a directive that no execution has reached. */
  Optional<Condition> conditionAt(Branch directive) {
    return Optional.ofNullable(conditions.get(directive));
  }

  private boolean settlesAll(Collection<Condition> conditions) throws Undecided {
    for (Condition condition : conditions) {
      boolean settled =
          condition.operands().isEmpty()
              ? condition.formula() instanceof Formula.Constant
                  || valueOf(condition, TRUE).isPresent()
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
   * The value that a condition now always has where the path condition {@code context} holds.
   *
   * @param warnings is told if that value may not be what the user meant
   */
  Optional<Boolean> settle(Condition condition, Formula context, Consumer<Problem> warnings)
      throws Undecided {
    Optional<Boolean> settled = valueOf(condition, context);
    if (settled.isEmpty() || condition.formula() instanceof Formula.Constant) {
      return settled;
    }
    Formula opposite = settled.get() ? condition.formula().not() : condition.formula();
    for (Input input : opposite.inputs()) {
      if (atoms.isTestedForBeingSet(input)
          && withUnset.allow(
              context.and(Formula.is(input, Optional.empty())).and(opposite.certainly()))) {
        // One who writes "!trial" most likely means "not set", and would lose the wrong branch.
        boolean mayBeOff = with.allow(Formula.is(input, Optional.of(Value.Bool.FALSE)));
        warnings.accept(takenAsSet(input.name(), mayBeOff));
        if (mayBeOff) {
          return Optional.empty();
        }
      }
    }
    if (!takenAsWhole.isEmpty() && withFractions.allow(context.and(opposite))) {
      Set<Input> involved = context.and(opposite).inputs();
      takenAsWhole.stream()
          .filter(input -> involved.contains(input) || Collections.disjoint(involved, takenAsWhole))
          .forEach(input -> warnings.accept(takenAsWhole(input.name())));
    }
    return settled;
  }

  private static Problem takenAsSet(String name, boolean left) {
    String test = "defined(\"" + name + "\")";
    return new Problem(
        left
            ? "this test is left as it is, because the assumption gives only the value of "
                + Problem.quote(name)
                + ", and not whether it is set"
            : "this takes it that "
                + Problem.quote(name)
                + " is always set, only because the assumption reads its value",
        "if it is never set, assume !" + test + "; if it always is, assume " + test + " as well");
  }

  private static Problem takenAsWhole(String name) {
    return new Problem(
        "this is settled only if "
            + Problem.quote(name)
            + " is a whole number, and no value that it is given shows that",
        "set it to any value that your builds use, with -D or in a variant");
  }

  /**
   * If all other conditions are settled, a constant one counts as settled too, so that the sources
   * are left with no {@code if}.
   */
  private Optional<Boolean> valueOf(Condition condition, Formula context) throws Undecided {
    Optional<Boolean> settled = valueOf(condition.formula(), context);
    if (settled.isPresent() || !condition.operands().isEmpty() || !namesIt.test(condition.expr())) {
      return settled;
    }
    // After "#if !X, #define X", X holds without the assumption. But those lines go, and its tests
    // must go with them.
    return !allows(condition.formula())
        ? Optional.of(false)
        : !allows(condition.formula().not()) ? Optional.of(true) : settled;
  }

  private Optional<Boolean> valueOf(Formula formula, Formula context) throws Undecided {
    if (formula instanceof Formula.Constant) {
      return settlesAll ? Optional.of(formula == TRUE) : Optional.empty();
    }
    Optional<Boolean> alone = settledAlone.get(formula);
    if (alone == null) {
      alone = valueWithin(formula, TRUE);
      settledAlone.put(formula, alone);
    }
    return alone.isPresent() || context == TRUE ? alone : valueWithin(formula, context);
  }

  private Optional<Boolean> valueWithin(Formula formula, Formula context) throws Undecided {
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
