package dev.hashmark.logic;

import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.sat4j.core.VecInt;
import org.sat4j.minisat.SolverFactory;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.ISolver;
import org.sat4j.specs.IVecInt;
import org.sat4j.specs.TimeoutException;

/**
 * One question to Sat4j. No other class names that library, so only a command that comes here loads
 * it.
 */
final class SatSearch {
  /**
   * The clock is read after this many conflicts. Sat4j's own clock would start a thread for each
   * question.
   */
  private static final int CONFLICTS = 5000;

  private final ISolver solver = SolverFactory.newDefault();
  private final OpenValues within;
  private final long deadline;

  /** For each input, the solver's variable for each value, or 0 if the value is not open. */
  private final Map<Input, int[]> variables = new LinkedHashMap<>();

  private final IdentityHashMap<Formula, Integer> literals = new IdentityHashMap<>();

  SatSearch(OpenValues within, long deadline) {
    this.within = within;
    this.deadline = deadline;
    solver.setTimeoutOnConflicts(CONFLICTS);
  }

  Optional<OpenValues> solve(Formula formula, Map<Input, Integer> preferred) throws Undecided {
    OpenValues best = null;
    try {
      clause(literal(formula));
      IVecInt changes = changes(preferred);
      while (isSatisfiable()) {
        best = solution();
        int count = 0;
        for (int i = 0; i < changes.size(); i++) {
          count += solver.model(-changes.get(i)) ? 0 : 1;
        }
        if (count == 0) {
          break;
        }
        solver.addAtMost(new VecInt(Arrays.copyOf(changes.toArray(), changes.size())), count - 1);
      }
    } catch (ContradictionException e) {
      return Optional.ofNullable(best);
    } catch (Undecided e) {
      if (best == null) {
        throw e;
      }
    }
    return Optional.ofNullable(best);
  }

  /** For each input that can keep its preferred value, the literal that says that it does not. */
  private IVecInt changes(Map<Input, Integer> preferred) {
    IVecInt changes = new VecInt();
    variables.forEach(
        (input, byValue) -> {
          Integer value = preferred.get(input);
          if (value != null && byValue[value] != 0) {
            changes.push(-byValue[value]);
          }
        });
    return changes;
  }

  private boolean isSatisfiable() throws Undecided {
    while (System.nanoTime() - deadline < 0) {
      try {
        return solver.isSatisfiable();
      } catch (TimeoutException e) {
        // It goes on with what it has learnt.
      }
    }
    throw new Undecided();
  }

  private OpenValues solution() {
    OpenValues solution = new OpenValues();
    variables.forEach(
        (input, byValue) -> {
          for (int value = 0; value < byValue.length; value++) {
            if (byValue[value] != 0 && solver.model(byValue[value])) {
              solution.set(input, value);
            }
          }
        });
    return solution;
  }

  /** A literal that is true exactly when a formula is. The formula holds no constant. */
  private int literal(Formula formula) throws ContradictionException {
    if (formula instanceof Formula.Not not) {
      return -literal(not.operand());
    }
    Integer known = literals.get(formula);
    if (known != null) {
      return known;
    }
    int own = solver.nextFreeVarId(true);
    if (formula instanceof Formula.And and) {
      int left = literal(and.left());
      int right = literal(and.right());
      clause(-own, left);
      clause(-own, right);
      clause(own, -left, -right);
    } else {
      Formula.In in = (Formula.In) formula;
      int[] byValue = variablesOf(in.input());
      for (int value = 0; value < byValue.length; value++) {
        if (byValue[value] != 0) {
          clause(-byValue[value], in.values().get(value) ? own : -own);
        }
      }
    }
    literals.put(formula, own);
    return own;
  }

  private int[] variablesOf(Input input) throws ContradictionException {
    int[] byValue = variables.get(input);
    if (byValue == null) {
      byValue = new int[input.values().size()];
      IVecInt all = new VecInt();
      BitSet open = within.of(input);
      for (int value = open.nextSetBit(0); value >= 0; value = open.nextSetBit(value + 1)) {
        byValue[value] = solver.nextFreeVarId(true);
        all.push(byValue[value]);
      }
      solver.addExactly(all, 1);
      variables.put(input, byValue);
    }
    return byValue;
  }

  private void clause(int... members) throws ContradictionException {
    solver.addClause(new VecInt(members));
  }
}
