package dev.hashmark.logic;

import dev.hashmark.expr.Str;
import dev.hashmark.expr.Value;
import dev.hashmark.expr.Versions;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Collects what one input is compared with, and picks a value from each class of values that those
 * atoms tell apart.
 */
final class Candidates {
  /**
   * The ways in which values are ordered. Atoms of two orders cut the values in ways that are not
   * listed.
   */
  enum Order {
    NUMBER,
    NUMBER_AS_TEXT,
    VERSION,
    TEXT
  }

  private final Map<Order, List<Value>> bounds = new EnumMap<>(Order.class);

  /** Values that it is tested for equality with, as texts. */
  private final List<Value> named = new ArrayList<>();

  /** Values that are worth a try in an atom of no known shape. */
  private final List<Value> guesses = new ArrayList<>();

  private boolean truth;
  private boolean asked;
  private boolean testedForBeingSet;
  private boolean gapMissed;

  void addBound(Order order, Value value) {
    bounds.computeIfAbsent(order, key -> new ArrayList<>()).add(value);
  }

  void addNamed(Value value) {
    named.add(value);
  }

  void addGuess(Value value) {
    guesses.add(value);
  }

  void addTruth() {
    truth = true;
  }

  void addUnset() {
    asked = true;
  }

  void addTestForBeingSet() {
    testedForBeingSet = true;
  }

  boolean isTestedForBeingSet() {
    return testedForBeingSet;
  }

  /** A number between each two bounds that {@link #values} puts none between. */
  List<Value> fractions(List<Value> given) {
    List<Value> all = bounds.getOrDefault(Order.NUMBER, List.of());
    List<Value> fractions = new ArrayList<>(all.isEmpty() ? all : numbers(all, true));
    if (!all.isEmpty()) {
      fractions.removeAll(around(Order.NUMBER, all, given));
    }
    return fractions;
  }

  boolean isAsked() {
    return asked;
  }

  boolean isOnlyTruth() {
    return truth && bounds.isEmpty() && named.isEmpty();
  }

  /** Whether {@link #values} has found one of each class. */
  boolean isComplete() {
    return bounds.size() <= 1 && !gapMissed;
  }

  /**
   * The values that matter, in their order.
   *
   * @param given the values that settings give it, which decide its type where the atoms do not
   * @param type turns a value into what the setting can hold
   */
  List<Value> values(List<Value> given, UnaryOperator<Value> type) {
    List<Value> values = new ArrayList<>(named);
    boolean truths =
        truth
            || named.stream()
                .anyMatch(value -> value.text().equals("true") || value.text().equals("false"));
    if (truths) {
      values.addAll(List.of(Value.Bool.FALSE, Value.Bool.TRUE));
    }
    bounds.forEach((order, all) -> values.addAll(around(order, all, given)));
    if (bounds.isEmpty() && named.stream().anyMatch(value -> !(value instanceof Value.Bool))) {
      values.add(another(values));
    }
    if (!truths) {
      values.addAll(guessed(given));
    }
    if (values.isEmpty() && given.isEmpty()) {
      values.add(Value.Bool.TRUE);
    }
    return values.stream().map(type).toList();
  }

  private List<Value> guessed(List<Value> given) {
    List<Value> tries = new ArrayList<>();
    boolean texts =
        !given.isEmpty()
            ? given.get(0) instanceof Str
            : !named.isEmpty()
                || bounds.containsKey(Order.TEXT)
                || (bounds.isEmpty() && guesses.stream().anyMatch(Str.class::isInstance));
    for (Value guess : guesses) {
      if (guess instanceof Value.Int number && texts) {
        tries.addAll(
            List.of(
                new Str(number.text()),
                new Str("x".repeat((int) Math.max(0, Math.min(100, number.value() + 1))))));
      } else if (guess instanceof Value.Int number) {
        tries.addAll(
            List.of(new Value.Int(number.value() - 1), number, new Value.Int(number.value() + 1)));
      } else if (guess instanceof Str == texts) {
        tries.add(guess);
      }
    }
    return tries;
  }

  private static Value another(List<Value> values) {
    Set<String> texts = values.stream().map(Value::text).collect(Collectors.toSet());
    if (values.get(0) instanceof Value.Int) {
      return new Value.Int(
          LongStream.iterate(0, n -> n + 1)
              .filter(n -> !texts.contains("" + n))
              .findFirst()
              .orElseThrow());
    }
    return new Str(
        Stream.iterate("other", text -> text + "s")
            .filter(text -> !texts.contains(text))
            .findFirst()
            .orElseThrow());
  }

  /** Each bound, and a value before, between and after them. */
  private List<Value> around(Order order, List<Value> all, List<Value> given) {
    return switch (order) {
      case NUMBER ->
          numbers(
              all,
              Stream.concat(all.stream(), given.stream()).anyMatch(Value.Real.class::isInstance));
      case NUMBER_AS_TEXT ->
          numbers(all, false).stream().<Value>map(number -> new Str(number.text())).toList();
      case VERSION ->
          texts(
                  all,
                  (a, b) -> Versions.compare(new Str(a), new Str(b)),
                  List.of("0.0.0", "0-alpha"),
                  List.of(".1", ".0.1", ".0.0.0.1", "-1"))
              .stream()
              .map(Value::typed)
              .toList();
      case TEXT ->
          texts(all, String::compareTo, List.of("0", ""), List.of("a", "0", "!")).stream()
              .<Value>map(Str::new)
              .toList();
    };
  }

  private static List<Value> numbers(List<Value> all, boolean fractions) {
    TreeMap<BigDecimal, Value> sorted = new TreeMap<>();
    all.forEach(value -> sorted.putIfAbsent(new BigDecimal(value.text()), value));
    List<Value> values =
        new ArrayList<>(
            List.of(
                new Value.Int(
                    sorted.firstKey().setScale(0, RoundingMode.CEILING).longValue() - 1)));
    sorted.forEach(
        (bound, value) -> {
          values.add(value);
          BigDecimal whole = bound.setScale(0, RoundingMode.FLOOR).add(BigDecimal.ONE);
          BigDecimal next = sorted.higherKey(bound);
          if (next == null || whole.compareTo(next) < 0) {
            values.add(new Value.Int(whole.longValue()));
          } else if (fractions) {
            values.add(new Value.Real((float) ((bound.doubleValue() + next.doubleValue()) / 2)));
          }
        });
    return values;
  }

  private List<String> texts(
      List<Value> all, Comparator<String> order, List<String> lowest, List<String> suffixes) {
    TreeSet<String> sorted = new TreeSet<>(order);
    all.forEach(value -> sorted.add(value.spelling()));
    List<String> values = new ArrayList<>();
    lowest.stream()
        .filter(text -> order.compare(text, sorted.first()) < 0)
        .findFirst()
        .ifPresent(values::add);
    for (String bound : sorted) {
      String next = sorted.higher(bound);
      Optional<String> between =
          suffixes.stream()
              .map(bound::concat)
              .filter(
                  text ->
                      order.compare(bound, text) < 0
                          && (next == null || order.compare(text, next) < 0))
              .findFirst();
      values.add(bound);
      between.ifPresent(values::add);
      gapMissed |= between.isEmpty();
    }
    return values;
  }
}
