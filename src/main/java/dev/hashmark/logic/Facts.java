package dev.hashmark.logic;

import static dev.hashmark.logic.Formula.Constant.FALSE;
import static dev.hashmark.logic.Formula.Constant.TRUE;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Formulas that all must hold. They are kept in groups that share no input, so that a question is
 * put to the solver with only the facts that bear on it.
 */
public final class Facts {
  /** Facts that are linked by their inputs. */
  private static final class Group {
    final List<Input> inputs = new ArrayList<>();
    Formula formula = TRUE;
  }

  private final Solver solver;
  private final OpenValues open = new OpenValues();
  private final Map<Input, Group> groups = new LinkedHashMap<>();
  private boolean contradictory;

  private Facts(Solver solver) {
    this.solver = solver;
  }

  static Facts of(List<Formula> formulas, Solver solver) {
    Facts facts = new Facts(solver);
    facts.addAll(formulas);
    return facts;
  }

  /** Facts on a single input narrow its values, which may in turn simplify the others. */
  private void addAll(List<Formula> facts) {
    List<Formula> rest = facts;
    for (boolean narrowed = true; narrowed; ) {
      narrowed = false;
      List<Formula> later = new ArrayList<>();
      for (Formula fact : rest) {
        for (Formula conjunct : open.restrict(fact).conjuncts()) {
          if (conjunct instanceof Formula.In in) {
            contradictory |= !open.narrow(in);
            narrowed = !contradictory;
          } else if (conjunct instanceof Formula.Not) {
            later.add(conjunct);
          }
          contradictory |= conjunct == FALSE;
        }
      }
      rest = later;
    }
    rest.forEach(this::addToGroup);
  }

  private void addToGroup(Formula fact) {
    Group joined = new Group();
    joined.formula = fact;
    for (Input input : fact.inputs()) {
      Group other = groups.putIfAbsent(input, joined);
      if (other == null) {
        joined.inputs.add(input);
      } else if (other != joined) {
        Group small = other.inputs.size() < joined.inputs.size() ? other : joined;
        Group large = small == other ? joined : other;
        small.inputs.forEach(each -> groups.put(each, large));
        large.inputs.addAll(small.inputs);
        large.formula = large.formula.and(small.formula);
        joined = large;
      }
    }
  }

  /**
   * The values that are allowed by the facts about a single input. The caller may narrow them
   * further.
   */
  public OpenValues open() {
    return open.copy();
  }

  /** A formula without the parts that the facts about a single input decide. */
  public Formula simplify(Formula formula) {
    return open.restrict(formula);
  }

  /** The facts on some inputs that {@link #open} does not express. */
  public Formula about(Collection<Input> inputs) {
    Formula all = TRUE;
    Set<Group> seen = new HashSet<>();
    for (Input input : inputs) {
      Group group = groups.get(input);
      if (group != null && seen.add(group)) {
        all = all.and(group.formula);
      }
    }
    return all;
  }

  /** One formula for each group. */
  public List<Formula> groups() {
    return groups.values().stream().distinct().map(group -> group.formula).toList();
  }

  public boolean canHold() throws Undecided {
    for (Formula group : groups()) {
      contradictory = contradictory || solver.solve(group, open, Map.of()).isEmpty();
    }
    return !contradictory;
  }

  /** Whether a formula can hold as well. The facts themselves must be able to. */
  public boolean allow(Formula formula) throws Undecided {
    return solve(formula, open, Map.of()).isPresent();
  }

  /**
   * As {@link Solver#solve}, and the facts hold too. {@code within} must come from {@link #open}.
   */
  public Optional<OpenValues> solve(
      Formula formula, OpenValues within, Map<Input, Integer> preferred) throws Undecided {
    Formula rest = within.restrict(formula);
    return solver.solve(
        groups.isEmpty() ? rest : rest.and(about(rest.inputs())), within, preferred);
  }
}
