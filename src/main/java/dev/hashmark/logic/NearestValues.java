package dev.hashmark.logic;

import static dev.hashmark.logic.Formula.Constant.FALSE;
import static dev.hashmark.logic.Formula.Constant.TRUE;
import static java.util.Objects.requireNonNull;

import dev.hashmark.diagnostic.Secrets;
import dev.hashmark.expr.Value;
import dev.hashmark.variant.Build;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Picks one value for each input from those that a {@link Cover} still allows, so that the variant
 * differs as little as possible from a declared one, its base.
 */
final class NearestValues {
  /** A variant, and its values by their positions. */
  record Pick(Derived variant, OpenValues values) {}

  private record Start(Build base, Map<Input, Integer> positions) {}

  private final Analysis analysis;
  private final Model model;
  private final Facts facts;
  private final List<Formula> groups;
  private final List<Start> starts;

  NearestValues(Analysis analysis, Model model, Facts facts) {
    this.analysis = analysis;
    this.model = model;
    this.facts = facts;
    this.groups = facts.groups();
    this.starts =
        model.builds().stream()
            .map(base -> new Start(base, analysis.inputs().positionsIn(base)))
            .toList();
  }

  /** The values of the first base. */
  Map<Input, Integer> preferred() {
    return starts.get(0).positions();
  }

  Pick pick(OpenValues open, List<Cover.Goal> claimed) {
    Start start =
        starts.size() == 1
            ? starts.get(0)
            : Collections.min(starts, Comparator.comparingLong(each -> distance(each, open)));
    OpenValues values = open.copy();
    analysis
        .inputs()
        .all()
        .forEach(input -> values.set(input, nearest(input, open.of(input), start)));
    for (Formula group : groups) {
      if (values.restrict(group) != TRUE) {
        satisfy(group, open, start, values);
      }
    }
    undoNeedlessChanges(start, values, claimed);
    return new Pick(new Derived(start.base(), changes(start, values)), values);
  }

  /** Counts the changes first, and then how far they go. */
  private long distance(Start start, OpenValues open) {
    long distance = 0;
    for (Input input : open.narrowed()) {
      Integer from = start.positions().get(input);
      if (!input.isUnknown() && (from == null || !open.of(input).get(from))) {
        distance +=
            (1L << 32)
                + (from == null ? 0 : Math.abs(from - nearest(input, open.of(input), start)));
      }
    }
    return distance;
  }

  private int nearest(Input input, BitSet open, Start start) {
    int from = start.positions().getOrDefault(input, -1);
    if (from >= 0 && open.get(from)) {
      return from;
    }
    int best = 0;
    int least = Integer.MAX_VALUE;
    for (int at = open.nextSetBit(0); at >= 0; at = open.nextSetBit(at + 1)) {
      int cost =
          Math.abs(at - from) + (isAwkward(input, at, start.base()) ? input.values().size() : 0);
      if (cost < least) {
        least = cost;
        best = at;
      }
    }
    return best;
  }

  /**
   * Whether a value is better not proposed. That holds for "not set", for a string such as "1" that
   * would read as a number, and for another variant's secret.
   */
  private boolean isAwkward(Input input, int position, Build base) {
    Optional<Value> value = input.values().get(position);
    return value.isEmpty()
        || (!input.isUnknown()
            && (!(base.provides(input.name()) || Derived.survivesAsText(base, value.get()))
                || (Secrets.isSecret(input.name())
                    && analysis.inputs().valuesThatMatter(input).stream()
                        .noneMatch(value.get()::sameAs))));
  }

  private void satisfy(Formula group, OpenValues open, Start start, OpenValues values) {
    try {
      analysis
          .solver()
          .solve(group, open, start.positions())
          .ifPresent(
              solution ->
                  solution
                      .narrowed()
                      .forEach(
                          input -> values.set(input, nearest(input, solution.of(input), start))));
    } catch (Undecided e) {
      // The render will show whether the values do as they are.
    }
  }

  /** A change that one goal asked for may be needless once those of the others are made. */
  private void undoNeedlessChanges(Start start, OpenValues values, List<Cover.Goal> claimed) {
    Map<Input, List<Formula>> goalsByChange = new LinkedHashMap<>();
    for (Cover.Goal goal : claimed) {
      for (Input input : goal.inputs()) {
        Integer from = start.positions().get(input);
        if (from != null && !values.of(input).get(from)) {
          goalsByChange.computeIfAbsent(input, key -> new ArrayList<>()).add(goal.formula());
        }
      }
    }
    OpenValues allowed = facts.open();
    goalsByChange.forEach(
        (input, goals) -> {
          int changed = values.of(input).nextSetBit(0);
          int from = requireNonNull(start.positions().get(input));
          values.set(input, from);
          goals.add(facts.about(List.of(input)));
          if (!allowed.of(input).get(from)
              || goals.stream().anyMatch(goal -> values.restrict(goal) != TRUE)) {
            values.set(input, changed);
          }
        });
  }

  /** An input that the base leaves unset stays so, unless the variant reads it. */
  private Map<String, Optional<Value>> changes(Start start, OpenValues values) {
    OpenValues certain = facts.open();
    analysis.inputs().all().forEach(input -> certain.set(input, values.of(input).nextSetBit(0)));
    Map<String, Optional<Value>> changes = new TreeMap<>();
    for (Input input : analysis.inputs().all()) {
      int value = values.of(input).nextSetBit(0);
      Integer from = start.positions().get(input);
      if (from == null
          ? model.needsOf(input).stream().anyMatch(path -> certain.restrict(path) != FALSE)
          : from != value) {
        changes.put(input.name(), input.values().get(value));
      }
    }
    return changes;
  }
}
