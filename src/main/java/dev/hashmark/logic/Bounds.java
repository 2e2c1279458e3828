package dev.hashmark.logic;

import static dev.hashmark.logic.Formula.Constant.FALSE;
import static dev.hashmark.logic.Formula.Constant.TRUE;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The comparisons of ordered inputs with bounds. Taking each both ways is not enough: code that
 * changes at one bound and code that changes at the next may not fit together between the two.
 */
final class Bounds {
  /**
   * A comparison may stand in many places. Only this many are kept, and a variant need reach just
   * one.
   */
  private static final int MOST_PLACES = 8;

  /** For each input, the values for which each comparison holds, and when that is evaluated. */
  private final Map<Input, Map<BitSet, List<Formula>>> comparisons = new LinkedHashMap<>();

  void add(Formula.In holds, Formula reached) {
    List<Formula> places =
        comparisons
            .computeIfAbsent(holds.input(), input -> new LinkedHashMap<>())
            .computeIfAbsent(holds.values(), values -> new ArrayList<>());
    if (places.size() < MOST_PLACES || reached == TRUE) {
      places.add(0, reached);
      places.subList(reached == TRUE ? 1 : places.size(), places.size()).clear();
    }
  }

  /**
   * A formula for each side of each bound. It holds if the input has one of the values next to the
   * bound on that side, and the comparison is reached.
   */
  List<Formula> cases() {
    List<Formula> cases = new ArrayList<>();
    comparisons.forEach(
        (input, all) -> {
          List<Formula> alike = alikeValues(input, List.copyOf(all.keySet()));
          all.forEach(
              (holds, places) -> {
                Formula reached = places.stream().reduce(FALSE, Formula::or);
                for (int at = 1; at < alike.size(); at++) {
                  if (holds.get(at) != holds.get(at - 1)) {
                    cases.add(reached.and(alike.get(at - 1)));
                    cases.add(reached.and(alike.get(at)));
                  }
                }
              });
        });
    return cases;
  }

  /**
   * A formula for each value of an input. It holds for all values that give the same result as that
   * one in every comparison.
   */
  private static List<Formula> alikeValues(Input input, List<BitSet> comparisons) {
    Map<List<Boolean>, BitSet> byResults = new HashMap<>();
    List<BitSet> classes = new ArrayList<>();
    while (classes.size() < input.values().size()
        && input.values().get(classes.size()).isPresent()) {
      int at = classes.size();
      BitSet alike =
          byResults.computeIfAbsent(
              comparisons.stream().map(holds -> holds.get(at)).toList(), results -> new BitSet());
      alike.set(at);
      classes.add(alike);
    }
    return classes.stream().map(alike -> Formula.in(input, alike)).toList();
  }
}
