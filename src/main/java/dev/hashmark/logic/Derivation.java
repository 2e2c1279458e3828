package dev.hashmark.logic;

import static dev.hashmark.logic.Formula.Constant.FALSE;
import static dev.hashmark.logic.Formula.Constant.TRUE;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Messages;
import dev.hashmark.expr.Value;
import dev.hashmark.job.Liveness;
import dev.hashmark.job.ParsedSources;
import dev.hashmark.job.RenderedSources;
import dev.hashmark.job.SourceFile;
import dev.hashmark.render.Observer;
import dev.hashmark.variant.Build;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds variants that take, together with the declared ones, every branch that can be taken. A
 * render confirms each.
 */
public final class Derivation {
  private final Analysis analysis;
  private final boolean wantsFailures;
  private final Set<Branch> taken = new HashSet<>();
  private final List<Build> usable = new ArrayList<>();
  private final List<Derived> derived = new ArrayList<>();
  private final Set<Branch> undecided = new HashSet<>();
  private final Messages errors = new Messages();

  /** Says whether a build tool can give an input a value, or leave it unset. */
  public interface Settable {
    boolean allows(Build base, String name, Optional<Value> value);
  }

  private Derivation(Analysis analysis, boolean wantsFailures) {
    this.analysis = analysis;
    this.wantsFailures = wantsFailures;
  }

  /**
   * With {@code wantsFailures}, it also takes the branches in which a directive must fail, so that
   * a check shows that.
   */
  public static Derivation of(Analysis analysis, Settable settable, boolean wantsFailures) {
    Derivation derivation = new Derivation(analysis, wantsFailures);
    List<Renders> renders =
        analysis.models().stream().map(model -> derivation.new Renders(model)).toList();
    renders.forEach(Renders::tryBases);
    renders.forEach(each -> each.cover(settable));
    return derivation;
  }

  /** The bases, less plain settings that lack a value which the sources need. */
  public List<Build> usableBases() {
    return usable;
  }

  public boolean isTaken(Branch branch) {
    return taken.contains(branch);
  }

  /** Whether the solver had no time to look for values that take a branch. */
  public boolean isUndecided(Branch branch) {
    return undecided.contains(branch);
  }

  /** The errors that the renders met. */
  public List<Diagnostic> errors() {
    return errors.list();
  }

  /** The derived variants, under names that no base has. */
  public Map<String, Derived> byName() {
    Set<String> used =
        analysis.models().stream()
            .flatMap(model -> model.builds().stream())
            .map(base -> base.variant().name())
            .collect(Collectors.toSet());
    Iterator<String> names =
        IntStream.iterate(1, n -> n + 1)
            .mapToObj(n -> "derived-" + n)
            .filter(name -> !used.contains(name))
            .iterator();
    Map<String, Derived> byName = new LinkedHashMap<>();
    derived.forEach(variant -> byName.put(names.next(), variant));
    return byName;
  }

  /** The renders of one model. */
  private final class Renders implements Cover.Trial {
    private final Model model;
    private final Probe probe;
    private final List<PathCondition> paths;
    private final Map<SourceFile, List<PathCondition>> byFile = new HashMap<>();

    Renders(Model model) {
      this.model = model;
      this.probe = Probe.of(analysis, model);
      this.paths =
          model.paths().stream()
              .filter(path -> path.branch().part() != Branch.Part.NO_ARM)
              .toList();
      paths.forEach(
          path -> byFile.computeIfAbsent(path.root(), file -> new ArrayList<>()).add(path));
    }

    void tryBases() {
      for (Build base : model.builds()) {
        if (base.declared() || !lacksValues(base)) {
          usable.add(base);
          render(new Derived(base, Map.of()), paths);
        }
      }
    }

    /**
     * Whether it reads an input that it leaves unset, or meets an {@code error} that asks for one.
     */
    private boolean lacksValues(Build base) {
      OpenValues values = analysis.forProposals(model, List.of(), List.of()).open();
      analysis.inputs().positionsIn(base).forEach(values::set);
      List<Input> unset =
          analysis.inputs().all().stream()
              .filter(input -> base.given(input.name()).isEmpty())
              .toList();
      return unset.stream()
              .anyMatch(
                  input ->
                      model.needsOf(input).stream().anyMatch(path -> values.restrict(path) == TRUE))
          || model.guards().stream()
              .anyMatch(
                  guard ->
                      values.restrict(guard) == FALSE
                          && !Collections.disjoint(guard.inputs(), unset));
    }

    void cover(Settable settable) {
      List<Formula> possible = new ArrayList<>();
      Build base = model.builds().get(0);
      for (Input input : analysis.inputs().all()) {
        BitSet values = new BitSet();
        int given = input.indexOf(base.given(input.name()));
        for (int i = 0; i < input.values().size(); i++) {
          values.set(i, i == given || settable.allows(base, input.name(), input.values().get(i)));
        }
        possible.add(values.isEmpty() ? TRUE : Formula.in(input, values));
      }
      cover(analysis.forProposals(model, possible, model.noFailures()));
      if (wantsFailures && !model.noFailures().isEmpty()) {
        cover(analysis.forProposals(model, possible, List.of()));
      }
    }

    private void cover(Facts facts) {
      new Cover(analysis, model, facts)
          .take(paths, this)
          .forEach(path -> undecided.add(path.branch()));
    }

    @Override
    public void run(Derived variant, List<PathCondition> claimed) {
      boolean isNew =
          derived.stream()
              .noneMatch(
                  other ->
                      other.base().variant().equals(variant.base().variant())
                          && other.describe().equals(variant.describe()));
      if (render(variant, claimed) && isNew) {
        derived.add(variant);
      }
    }

    @Override
    public boolean isDone(PathCondition path) {
      return taken.contains(path.branch());
    }

    /** Returns whether the variant is allowed, and took a branch that none before it did. */
    private boolean render(Derived variant, List<PathCondition> claimed) {
      Liveness live = new Liveness();
      List<ParsedSources> all = probe.sourcesOf(variant, claimed);
      for (ParsedSources sources : all) {
        RenderedSources rendered = Probe.runDirectives(sources);
        if (!variant.changes().isEmpty() && probe.isForbidden(rendered)) {
          return false;
        }
        live.addAll(rendered.live());
        errors.addAll(rendered.messages().stream().filter(Diagnostic::isError).toList());
      }
      int before = taken.size();
      all.stream()
          .flatMap(sources -> sources.programs().keySet().stream())
          .flatMap(file -> byFile.getOrDefault(file, List.of()).stream())
          .filter(path -> isLive(path, live))
          .forEach(path -> taken.add(path.branch()));
      return taken.size() > before;
    }

    private boolean isLive(PathCondition path, Liveness live) {
      return path.branch().part() == Branch.Part.FILE
          ? live.files().contains(path.branch().file())
          : live.isLive(path.source(), path.node())
              || live.had(path.source(), path.node(), Observer.Fate.MUTED);
    }
  }
}
