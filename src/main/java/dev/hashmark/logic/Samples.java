package dev.hashmark.logic;

import dev.hashmark.job.ParsedSources;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/** Collects the sources for {@link Analysis#samples}, each with the values of one proposal. */
final class Samples implements Cover.Trial {
  private final Probe probe;
  private final List<ParsedSources> found = new ArrayList<>();
  private final Set<PathCondition> done = Collections.newSetFromMap(new IdentityHashMap<>());

  private Samples(Probe probe) {
    this.probe = probe;
  }

  /**
   * It looks at the first round of each loop first. Only there does the model know that a variable
   * which the loop sets is read from outside, and so must have a value.
   */
  static List<ParsedSources> of(
      Analysis analysis, Model model, List<Formula> given, List<PathCondition> paths) {
    Samples samples = new Samples(Probe.of(analysis, model));
    List<Formula> inFirstRound = new ArrayList<>(given);
    inFirstRound.add(model.valuesStay());
    samples.cover(analysis, model, inFirstRound, paths);
    samples.cover(analysis, model, given, paths.stream().filter(model::mayDependOnLoop).toList());
    return samples.found;
  }

  private void cover(
      Analysis analysis, Model model, List<Formula> given, List<PathCondition> paths) {
    if (!paths.stream().allMatch(this::isDone)) {
      new Cover(analysis, model, analysis.forProposals(model, given, model.noFailures()))
          .take(paths, this);
    }
  }

  @Override
  public void run(Derived variant, List<PathCondition> claimed) {
    done.addAll(claimed);
    found.addAll(probe.sourcesOf(variant, claimed));
  }

  @Override
  public boolean isDone(PathCondition path) {
    return done.contains(path);
  }
}
