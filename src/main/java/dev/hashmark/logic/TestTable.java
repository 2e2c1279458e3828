package dev.hashmark.logic;

import static dev.hashmark.logic.Formula.Constant.FALSE;
import static dev.hashmark.logic.Formula.Constant.TRUE;
import static java.util.Objects.requireNonNull;

import dev.hashmark.diagnostic.Problem;
import dev.hashmark.expr.Expr;
import dev.hashmark.expr.Str;
import dev.hashmark.expr.Value;
import dev.hashmark.expr.Versions;
import dev.hashmark.job.Job;
import dev.hashmark.render.RenderOptions;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The inputs with their values, and for the second walk, each test's result for each of those. */
public final class TestTable implements Tests {
  /** A test with more combinations of values than this counts as unknown. */
  private static final int MOST_COMBINATIONS = 4096;

  private final TestCollector collected;
  private final Map<String, Input> inputs = new TreeMap<>();

  /** For each input, the values that come from the sources' tests and not from a setting. */
  private final Map<Input, List<Value>> mattering = new HashMap<>();

  private final Map<String, Outcome> outcomes = new HashMap<>();
  private final Formula doubt = Formula.unknown();
  private final List<Job> jobs;

  TestTable(TestCollector collected, List<Job> jobs) {
    this.collected = collected;
    this.jobs = jobs;
    collected.candidates().forEach(this::addInput);
  }

  private void addInput(String name, Candidates candidates) {
    List<Value> given = jobs.stream().flatMap(job -> given(job, name).stream()).toList();
    boolean texts =
        jobs.stream()
            .anyMatch(
                job -> job.globals().isReadOnly(name) || !job.dialect().names().hasTypedValues());
    List<Value> own =
        inOrder(candidates.values(given, value -> texts ? new Str(value.spelling()) : value));
    List<Optional<Value>> values = new ArrayList<>();
    inOrder(Stream.concat(own.stream(), given.stream()).toList())
        .forEach(value -> values.add(Optional.of(value)));
    if (candidates.isAsked()
        || collected.isAssigned(name)
        || jobs.stream().anyMatch(job -> job.rendering().unknownVarAsFalse())) {
      values.add(Optional.empty());
    }
    Input input = new Input(name, values);
    inputs.put(name, input);
    mattering.put(input, own);
  }

  /** The value that a job's settings give a variable. */
  public static Optional<Value> given(Job job, String name) {
    try {
      return Optional.ofNullable(job.globals().find(name));
    } catch (Problem ambiguous) {
      return Optional.empty();
    }
  }

  private static List<Value> inOrder(List<Value> values) {
    Map<String, Value> distinct = new LinkedHashMap<>();
    values.forEach(value -> distinct.putIfAbsent(value.type() + value.spelling(), value));
    boolean numbers =
        values.stream()
            .allMatch(value -> value instanceof Value.Int || value instanceof Value.Real);
    boolean versions =
        values.stream().allMatch(value -> value.spelling().matches("[0-9]{1,9}(\\.[0-9]{1,9})*"));
    Comparator<Value> order =
        numbers
            ? Comparator.comparingDouble(value -> Double.parseDouble(value.text()))
            : versions ? Versions::compare : Comparator.comparing(Value::spelling);
    return distinct.values().stream().sorted(order).toList();
  }

  @Override
  public Outcome test(Term.Computed expression, RenderOptions options) {
    return outcomes.computeIfAbsent(
        options.unknownVarAsFalse() + expression.key(), key -> tabulate(expression, options));
  }

  /** Where a test fails, or its values are only a sample, it may go either way. */
  private Outcome tabulate(Term.Computed test, RenderOptions options) {
    List<Input> involved =
        test.inputs().stream().flatMap(name -> Stream.ofNullable(inputs.get(name))).toList();
    double combinations =
        involved.stream().mapToDouble(input -> input.values().size()).reduce(1, (a, b) -> a * b);
    Formula either = Formula.unknown();
    if (involved.size() < test.inputs().size()
        || (involved.size() > 1 && combinations > MOST_COMBINATIONS)) {
      return new Outcome(either, FALSE);
    }
    Outcome table = table(test.expr(), involved, new ValueScope(new HashMap<>(), options));
    Formula holds = table.holds().or(table.fails().and(either));
    return new Outcome(
        collected.isExact(test) ? holds : doubt.choose(either, holds),
        table.fails() == TRUE ? FALSE : table.fails());
  }

  private static Outcome table(Expr test, List<Input> open, ValueScope scope) {
    if (open.isEmpty()) {
      Value result = scope.tryToEvaluate(test);
      return new Outcome(
          Formula.of(Value.Bool.TRUE.equals(result)), Formula.of(!(result instanceof Value.Bool)));
    }
    Input input = open.get(0);
    Formula holds = FALSE;
    Formula fails = FALSE;
    for (int i = 0; i < input.values().size(); i++) {
      Optional<Value> value = input.values().get(i);
      scope.values().compute(input.name(), (name, earlier) -> value.orElse(null));
      Outcome rest = table(test, open.subList(1, open.size()), scope);
      holds = holds.or(Formula.is(input, i).and(rest.holds()));
      fails = fails.or(Formula.is(input, i).and(rest.fails()));
    }
    return new Outcome(holds, fails);
  }

  @Override
  public @Nullable Input input(String name) {
    return inputs.get(name);
  }

  @Override
  public boolean isAssigned(String name) {
    return collected.isAssigned(name);
  }

  @Override
  public Formula doubt() {
    return doubt;
  }

  /** All variables whose values from outside reach a condition, by name. */
  public Collection<Input> all() {
    return inputs.values();
  }

  /** Whether users set it: no source does, or one asks whether it is set, or a setting gives it. */
  public boolean isMeantForUsers(Input input) {
    return !isAssigned(input.name())
        || isAsked(input)
        || jobs.stream().anyMatch(job -> given(job, input.name()).isPresent());
  }

  public boolean isAsked(Input input) {
    return requireNonNull(collected.candidates().get(input.name())).isAsked();
  }

  /** The values that the sources' tests tell apart. */
  public List<Value> valuesThatMatter(Input input) {
    return requireNonNull(mattering.get(input));
  }
}
