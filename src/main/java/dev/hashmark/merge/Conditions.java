package dev.hashmark.merge;

import dev.hashmark.diagnostic.Failure;
import dev.hashmark.diagnostic.Problem;
import dev.hashmark.diagnostic.Secrets;
import dev.hashmark.expr.Str;
import dev.hashmark.expr.Value;
import dev.hashmark.expr.Versions;
import dev.hashmark.job.Job;
import dev.hashmark.render.Ledger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.text.StringEscapeUtils;

/**
 * Writes the conditions that tell some variants from others. A set of variants is a set of their
 * indexes.
 */
final class Conditions {
  private static final Pattern VERSION = Pattern.compile("\\d+(\\.\\d+)*([-+.][\\w.+-]*)?");

  /** A condition, and the variants for which it holds. */
  private record Condition(String text, BitSet holds) {
    static Condition of(String text, IntStream variants) {
      BitSet holds = new BitSet();
      variants.forEach(holds::set);
      return new Condition(text, holds);
    }

    Condition and(Condition other) {
      return of(text + " && " + other.text, holds.stream().filter(other.holds::get));
    }

    long countAmong(BitSet variants) {
      return variants.stream().filter(holds::get).count();
    }
  }

  private final List<Copy> copies;

  /** The single comparisons, from the most readable on. */
  private final List<Condition> atoms = new ArrayList<>();

  private final Map<List<BitSet>, String> written = new HashMap<>();
  private final List<Comparator<Integer>> orders = new ArrayList<>();

  private Conditions(List<Copy> copies) {
    this.copies = copies;
  }

  static Conditions of(List<Copy> copies) {
    Conditions conditions = new Conditions(copies);
    List<String> texts = new ArrayList<>();
    copies.stream()
        .flatMap(copy -> copy.variant().variables().keySet().stream())
        .filter(name -> !Secrets.isSecret(name))
        .distinct()
        .forEach(name -> texts.addAll(conditions.comparisonsOf(name)));
    texts.stream()
        .sorted(Comparator.comparing(text -> !text.contains(" >= ") && !text.contains(" < ")))
        .forEach(conditions::addIfValid);
    return conditions;
  }

  private List<String> comparisonsOf(String name) {
    List<String> values =
        copies.stream()
            .flatMap(copy -> Stream.ofNullable(copy.variant().variables().get(name)))
            .toList();
    boolean everywhere = values.size() == copies.size();
    boolean isString = copies.stream().anyMatch(copy -> copy.variant().strings().contains(name));
    List<String> texts = new ArrayList<>();
    if (everywhere
        && !isString
        && values.stream().allMatch(value -> Value.typed(value) instanceof Value.Int)) {
      return thresholds(
          values,
          Comparator.comparing(Long::valueOf),
          (sign, value) -> name + sign + Long.parseLong(value));
    } else if (everywhere && values.stream().allMatch(VERSION.asMatchPredicate())) {
      return thresholds(
          values,
          (one, other) -> Versions.compare(new Str(one), new Str(other)),
          (sign, value) -> compareVersion(name, sign, value));
    } else if (!everywhere) {
      texts.addAll(List.of("defined(" + quoted(name) + ")", "!defined(" + quoted(name) + ")"));
    }
    texts.addAll(List.of(name, "!" + name));
    for (String form : List.of("%s == %3$s", "%s != %3$s", "is(%2$s, %3$s)", "!is(%2$s, %3$s)")) {
      values.stream()
          .distinct()
          .forEach(value -> texts.add(form.formatted(name, quoted(name), quoted(value))));
    }
    return texts;
  }

  /** Each {@code >=} comes before the looser ones, and so does each {@code <}. */
  private List<String> thresholds(
      List<String> values, Comparator<String> order, BinaryOperator<String> comparison) {
    orders.add(Comparator.comparing(values::get, order.reversed()));
    return Stream.concat(
            values.stream().sorted(order.reversed()).map(value -> comparison.apply(" >= ", value)),
            values.stream().sorted(order).map(value -> comparison.apply(" < ", value)))
        .toList();
  }

  private static String compareVersion(String name, String sign, String version) {
    return Stream.of(version, version + ".0", version + ".0.0")
        .filter(Versions::isLiteral)
        .findFirst()
        .map(literal -> name + sign + literal)
        .orElse("vercmp(" + name + ", " + quoted(version) + ")" + sign + 0);
  }

  private static String quoted(String text) {
    return '"' + StringEscapeUtils.escapeJava(text) + '"';
  }

  /**
   * The engine says where a comparison holds. One that fails or warns for any variant is of no use.
   */
  private void addIfValid(String text) {
    BitSet holds = new BitSet();
    for (int i = 0; i < copies.size(); i++) {
      Job job = copies.get(i).job();
      Ledger ledger = Ledger.inOrder();
      try {
        if (!(job.engine(job.newReader()).evaluate(text, job.globals(), ledger)
                instanceof Value.Bool truth)
            || !ledger.messages().isEmpty()) {
          return;
        }
        holds.set(i, truth.value());
      } catch (Problem | Failure mistake) {
        return;
      }
    }
    atoms.add(new Condition(text, holds));
  }

  /** By the variables that are numbers or versions, and else as the variants were declared. */
  Comparator<Integer> newestFirst() {
    return Stream.concat(orders.stream(), Stream.of(Comparator.<Integer>naturalOrder()))
        .reduce(Comparator::thenComparing)
        .orElseThrow();
  }

  /** A condition that holds for some variants, and for none of some others. */
  String separating(BitSet wanted, BitSet others) {
    return written.computeIfAbsent(
        List.of(wanted, others),
        key -> {
          Stream<Condition> pairs = atoms.stream().flatMap(one -> atoms.stream().map(one::and));
          return Stream.concat(atoms.stream(), pairs)
              .filter(
                  each ->
                      each.countAmong(wanted) == wanted.cardinality()
                          && each.countAmong(others) == 0)
              .findFirst()
              .map(Condition::text)
              .orElseGet(() -> alternatives(wanted, others));
        });
  }

  private String alternatives(BitSet wanted, BitSet others) {
    List<String> texts = new ArrayList<>();
    BitSet left = (BitSet) wanted.clone();
    while (!left.isEmpty()) {
      Condition next = conjunction(left, others);
      texts.add(next.text());
      left.andNot(next.holds());
    }
    return texts.stream()
        .map(text -> texts.size() > 1 && text.contains(" && ") ? "(" + text + ")" : text)
        .collect(Collectors.joining(" || "));
  }

  /**
   * A condition that holds for the first of the wanted variants, for as many more as it can, and
   * for no other.
   */
  private Condition conjunction(BitSet wanted, BitSet others) {
    int first = wanted.nextSetBit(0);
    BitSet left = (BitSet) others.clone();
    List<Condition> parts = new ArrayList<>();
    while (!left.isEmpty()) {
      Condition best =
          atoms.stream()
              .filter(atom -> atom.holds().get(first) && atom.countAmong(left) < left.cardinality())
              .min(
                  Comparator.<Condition>comparingLong(atom -> atom.countAmong(left))
                      .thenComparingLong(atom -> -atom.countAmong(wanted)))
              .orElseThrow(
                  () ->
                      new Problem(
                          "no variable tells the variants "
                              + Problem.quote(copies.get(first).variant().name())
                              + " and "
                              + Problem.quote(copies.get(left.nextSetBit(0)).variant().name())
                              + " apart",
                          "give them different values, or give no variant any"));
      parts.add(best);
      left.and(best.holds());
    }
    return parts.stream().reduce(Condition::and).orElseThrow();
  }
}
