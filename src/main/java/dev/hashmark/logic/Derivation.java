package dev.hashmark.logic;

import static dev.hashmark.logic.Formula.Constant.FALSE;
import static dev.hashmark.logic.Formula.Constant.TRUE;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Messages;
import dev.hashmark.expr.Value;
import dev.hashmark.job.RenderedSources;
import dev.hashmark.job.SourceFile;
import dev.hashmark.render.Observer;
import dev.hashmark.variant.Liveness;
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
  private final List<Base> usable = new ArrayList<>();
  private final List<Derived> derived = new ArrayList<>();
  private final Set<Branch> undecided = new HashSet<>();
  private final Messages errors = new Messages();

  /** Says whether a build tool can give an input a value, or leave it unset. */
  public interface Settable {
    boolean allows(Base base, String name, Optional<Value> value);
  }

  /**
   * With {@code wantsFailures}, it also takes the branches in which a directive must fail, so that
   * a check shows that.
   */
  public Derivation(Analysis analysis, Settable settable, boolean wantsFailures) {
    this.analysis = analysis;
    this.wantsFailures = wantsFailures;
    List<Renders> renders = analysis.trees().stream().map(Renders::new).toList();
    renders.forEach(Renders::tryBases);
    renders.forEach(each -> each.cover(settable));
  }

  /** The bases, less plain settings that lack a value which the sources need. */
  public List<Base> usableBases() {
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
        analysis.trees().stream()
            .flatMap(tree -> tree.bases().stream())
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

  /** The renders of one tree. */
  private final class Renders implements Cover.Trial {
    private final Analysis.Tree tree;
    private final Probe probe;
    private final List<Model.Way> ways;
    private final Map<SourceFile, List<Model.Way>> byFile = new HashMap<>();

    Renders(Analysis.Tree tree) {
      this.tree = tree;
      this.probe = new Probe(analysis, tree, false);
      this.ways =
          tree.model().ways().stream()
              .filter(way -> way.branch().kind() != Branch.Kind.NO_ARM)
              .toList();
      ways.forEach(way -> byFile.computeIfAbsent(way.root(), file -> new ArrayList<>()).add(way));
    }

    void tryBases() {
      for (Base base : tree.bases()) {
        if (base.declared() || !lacksValues(base)) {
          usable.add(base);
          render(new Derived(base, Map.of()), ways);
        }
      }
    }

    /**
     * Whether it reads an input that it leaves unset, or meets an {@code error} that asks for one.
     */
    private boolean lacksValues(Base base) {
      OpenValues values = analysis.forProposals(tree, List.of(), false).open();
      base.positions(analysis.inputs().all()).forEach(values::set);
      List<Input> unset =
          analysis.inputs().all().stream()
              .filter(input -> base.given(input.name()).isEmpty())
              .toList();
      return unset.stream()
              .anyMatch(
                  input ->
                      tree.model().needsOf(input).stream()
                          .anyMatch(way -> values.restrict(way) == TRUE))
          || tree.model().guards().stream()
              .anyMatch(
                  guard ->
                      values.restrict(guard) == FALSE
                          && !Collections.disjoint(guard.inputs(), unset));
    }

    void cover(Settable settable) {
      List<Formula> possible = new ArrayList<>();
      Base base = tree.bases().get(0);
      for (Input input : analysis.inputs().all()) {
        BitSet values = new BitSet();
        int given = input.indexOf(base.given(input.name()));
        for (int i = 0; i < input.values().size(); i++) {
          values.set(i, i == given || settable.allows(base, input.name(), input.values().get(i)));
        }
        possible.add(values.isEmpty() ? TRUE : Formula.in(input, values));
      }
      cover(analysis.forProposals(tree, possible, true));
      if (wantsFailures && !tree.model().noFailures().isEmpty()) {
        cover(analysis.forProposals(tree, possible, false));
      }
    }

    private void cover(Facts facts) {
      new Cover(analysis, tree, facts).take(ways, this).forEach(way -> undecided.add(way.branch()));
    }

    @Override
    public void run(Derived variant, List<Model.Way> claimed) {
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
    public boolean isDone(Model.Way way) {
      return taken.contains(way.branch());
    }

    /** Returns whether the variant is allowed, and took a branch that none before it did. */
    private boolean render(Derived variant, List<Model.Way> claimed) {
      Liveness live = new Liveness();
      List<Set<SourceFile>> files = probe.filesOf(claimed);
      for (int job = 0; job < files.size(); job++) {
        RenderedSources rendered =
            probe.render(
                variant, job, files.get(job), variant.base().sources().get(job).reader(), live);
        if (!variant.changes().isEmpty() && probe.isForbidden(rendered)) {
          return false;
        }
        errors.addAll(rendered.messages().stream().filter(Diagnostic::isError).toList());
      }
      int before = taken.size();
      for (Set<SourceFile> each : files) {
        for (SourceFile file : each) {
          for (Model.Way way : byFile.getOrDefault(file, List.of())) {
            if (isLive(way, live)) {
              taken.add(way.branch());
            }
          }
        }
      }
      return taken.size() > before;
    }

    private boolean isLive(Model.Way way, Liveness live) {
      return way.branch().kind() == Branch.Kind.FILE
          ? live.files().contains(way.branch().file())
          : live.isLive(way.source(), way.node())
              || live.had(way.source(), way.node(), Observer.Fate.MUTED);
    }
  }
}
