package dev.hashmark.logic;

import dev.hashmark.diagnostic.Messages;
import dev.hashmark.diagnostic.Report;
import dev.hashmark.diagnostic.Secrets;
import dev.hashmark.expr.Str;
import dev.hashmark.expr.Value;
import dev.hashmark.job.Workers;
import dev.hashmark.program.Node;
import dev.hashmark.render.NameRules;
import dev.hashmark.source.Source;
import dev.hashmark.variant.Build;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * What a source tree depends on.
 *
 * @param declared the names of the declared variants
 * @param others the variables that sources read, but that decide no branch
 * @param variants the declared and the derived variants
 * @param isComplete whether they are known to take every branch that can be taken
 */
public record Inventory(
    List<Row> inputs,
    List<String> declared,
    List<String> others,
    Map<String, Derived> variants,
    boolean isComplete) {
  /**
   * One input. An empty value means "not set".
   *
   * @param given its value in each declared variant
   */
  public record Row(
      String name,
      int files,
      int branches,
      List<Optional<Value>> values,
      Map<String, Optional<Value>> given) {}

  /**
   * Adds to {@code messages} the errors of the sources, and a warning for each branch that no
   * variant takes.
   */
  public static Inventory of(
      List<Build> builds, Derivation.Settable settable, Solver solver, Messages messages) {
    return Workers.onDeepStack(
        () -> of(builds, Analysis.of(builds, solver, messages), settable, messages));
  }

  private static Inventory of(
      List<Build> bases, Analysis analysis, Derivation.Settable settable, Messages messages) {
    Derivation derivation = Derivation.of(analysis, settable, false);
    Map<String, Derived> variants = new LinkedHashMap<>();
    bases.stream()
        .filter(base -> base.declared() || !derivation.usableBases().isEmpty())
        .forEach(base -> variants.put(base.variant().name(), new Derived(base, Map.of())));
    variants.putAll(derivation.byName());
    messages.addAll(analysis.unreadDirectives());
    messages.addAll(derivation.errors());
    messages.addAll(analysis.unfollowedIncludes());
    boolean missesAny = warnOfUntaken(analysis, derivation, messages);
    List<Build> declared = bases.stream().filter(Build::declared).toList();
    List<Row> rows = rows(analysis, declared, variants.values());
    return new Inventory(
        rows,
        declared.stream().map(base -> base.variant().name()).toList(),
        others(analysis),
        variants,
        !missesAny && !messages.hasErrors() && analysis.unfollowedIncludes().isEmpty());
  }

  public String summary() {
    return Report.count(inputs.size(), "input") + ", " + Report.count(variants.size(), "variant");
  }

  private static List<Row> rows(
      Analysis analysis, List<Build> declared, Collection<Derived> variants) {
    Map<Input, Set<Branch>> dependents = new HashMap<>();
    for (Model model : analysis.models()) {
      for (PathCondition path : model.paths()) {
        if (path.branch().part().hasText()) {
          path.formula()
              .inputs()
              .forEach(
                  input ->
                      dependents.computeIfAbsent(input, key -> new HashSet<>()).add(path.branch()));
        }
      }
    }
    AtomTable inputs = analysis.inputs();
    List<Row> rows = new ArrayList<>();
    for (Input input : inputs.all()) {
      if (!inputs.isMeantForUsers(input)
          && variants.stream().noneMatch(each -> each.changes().containsKey(input.name()))) {
        continue;
      }
      Set<Branch> branches = dependents.getOrDefault(input, Set.of());
      List<Optional<Value>> values =
          new ArrayList<>(inputs.valuesThatMatter(input).stream().map(Optional::of).toList());
      if (inputs.isAsked(input)) {
        values.add(Optional.empty());
      }
      Map<String, Optional<Value>> given = new LinkedHashMap<>();
      declared.forEach(
          base ->
              given.put(
                  base.variant().name(),
                  base.given(input.name())
                      .map(
                          value ->
                              Secrets.isSecret(input.name()) && !(value instanceof Value.Bool)
                                  ? new Str(Secrets.MASK)
                                  : value)));
      rows.add(
          new Row(
              input.name(),
              branches.stream().map(Branch::file).collect(Collectors.toSet()).size(),
              (int) branches.stream().filter(branch -> branch.part() != Branch.Part.FILE).count(),
              values,
              given));
    }
    return rows;
  }

  private static List<String> others(Analysis analysis) {
    Set<String> names = new TreeSet<>();
    for (Model model : analysis.models()) {
      NameRules rules = model.sources().get(0).job().dialect().names();
      model.otherVariables().keySet().stream()
          .filter(name -> !rules.isBuiltIn(name))
          .forEach(names::add);
    }
    names.removeIf(
        name -> analysis.inputs().input(name) != null || analysis.inputs().isAssigned(name));
    return List.copyOf(names);
  }

  /** Returns whether some values may take a branch that no variant takes. */
  private static boolean warnOfUntaken(
      Analysis analysis, Derivation derivation, Messages messages) {
    // An error ends a render, so it may be all that keeps a branch from being taken.
    boolean anyFailed = !derivation.errors().isEmpty();
    boolean missesAny = false;
    for (Model.ReadFile file : analysis.files().values()) {
      Source source = file.program().source();
      UntakenBranches branches =
          UntakenBranches.of(
              file.program(),
              node -> derivation.isTaken(Branch.at(source, node)),
              branch ->
                  derivation.isUndecided(branch)
                      ? Analysis.Verdict.UNDECIDED
                      : analysis.verdict(branch));
      messages.addAll(branches.warnings());
      if (!anyFailed) {
        for (Node node : branches.outermost()) {
          messages.add(
              node.warning(
                  source,
                  "no values were found that take this branch",
                  "if some do, add a variant with them"));
        }
      }
      missesAny |= branches.count() > 0 || branches.hasUndecided();
    }
    return missesAny;
  }
}
