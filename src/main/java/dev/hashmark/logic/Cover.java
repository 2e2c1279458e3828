package dev.hashmark.logic;

import static dev.hashmark.logic.Formula.Constant.TRUE;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Packs ways into few variants, greedily: each takes every open way that fits with those before it.
 */
public final class Cover {
  /** A way that rests on something unknown is tried with this many sets of values. */
  private static final int MOST_TRIES = 4;

  /** Renders what is proposed. */
  public interface Trial {
    /** {@code claimed} are the ways that the model expects the variant to take. */
    void run(Derived variant, List<Model.Way> claimed);

    /** Whether a way needs no further variant. */
    boolean isDone(Model.Way way);
  }

  /** A way that is still open. {@code when} leaves out the values that have been tried. */
  record Goal(Model.Way way, Formula when, Set<Input> inputs, int tries) {}

  private final Facts facts;
  private final NearestValues nearest;
  private final List<Model.Way> undecided = new ArrayList<>();

  public Cover(Analysis analysis, Analysis.Tree tree, Facts facts) {
    this.facts = facts;
    this.nearest = new NearestValues(analysis, tree, facts);
  }

  /**
   * Proposes variants until each way is done or has had its tries. Returns those that the solver
   * had no time for.
   */
  public List<Model.Way> take(List<Model.Way> ways, Trial trial) {
    List<Goal> open = new ArrayList<>();
    for (Model.Way way : ways) {
      if (!trial.isDone(way)) {
        open.add(new Goal(way, way.when(), way.when().inputs(), 0));
      }
    }
    // The ways that ask most go first, and the others fill the room that is left.
    open.sort(Comparator.comparingInt(goal -> -goal.inputs().size()));
    while (!open.isEmpty()) {
      open = round(open, trial);
      open.removeIf(goal -> trial.isDone(goal.way()));
    }
    return undecided;
  }

  /** Proposes one variant, and returns the goals that are left. */
  private List<Goal> round(List<Goal> goals, Trial trial) {
    OpenValues values = facts.open();
    List<Goal> claimed = new ArrayList<>();
    List<Goal> left = new ArrayList<>();
    Set<Branch> branches = new HashSet<>();
    for (Goal goal : goals) {
      try {
        if (!branches.contains(goal.way().branch()) && fits(goal, values)) {
          claimed.add(goal);
          branches.add(goal.way().branch());
        } else if (!claimed.isEmpty()) {
          left.add(goal);
        }
      } catch (Undecided e) {
        undecided.add(goal.way());
      }
    }
    if (!claimed.isEmpty()) {
      NearestValues.Pick pick = nearest.pick(values, claimed);
      trial.run(pick.variant(), claimed.stream().map(Goal::way).toList());
      for (Goal goal : claimed) {
        if (!trial.isDone(goal.way()) && goal.tries() + 1 < MOST_TRIES) {
          left.add(retry(goal, pick.values()));
        }
      }
    }
    return left;
  }

  /** Narrows the values so that a goal holds, if they allow that. */
  private boolean fits(Goal goal, OpenValues values) throws Undecided {
    Formula rest = values.restrict(goal.when());
    if (rest instanceof Formula.Constant) {
      return rest == TRUE;
    }
    Optional<OpenValues> solution = facts.solve(rest, values, nearest.preferred());
    solution.ifPresent(found -> values.require(rest, found));
    return solution.isPresent();
  }

  private static Goal retry(Goal goal, OpenValues tried) {
    Formula same = TRUE;
    for (Input input : goal.inputs()) {
      if (!input.isUnknown()) {
        same = same.and(Formula.in(input, tried.of(input)));
      }
    }
    return new Goal(goal.way(), goal.when().and(same.not()), goal.inputs(), goal.tries() + 1);
  }
}
