package dev.hashmark.rewrite;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.job.RenderedSources;
import dev.hashmark.job.SourceFile;
import dev.hashmark.logic.Analysis;
import dev.hashmark.logic.Branch;
import dev.hashmark.logic.Cover;
import dev.hashmark.logic.Derived;
import dev.hashmark.logic.Model;
import dev.hashmark.logic.Probe;
import dev.hashmark.render.Inputs;
import dev.hashmark.render.Observer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Renders the old and the new sources with values that satisfy the assumption, and take each branch
 * that it bears on.
 */
final class Proof implements Cover.Trial {
  private final Analysis analysis;
  private final Analysis.Tree tree;
  private final Probe probe;
  private final Map<Path, String> texts;
  private final Set<Path> deleted;
  private final List<Inputs> edited = new ArrayList<>();
  private final Set<Model.Way> tried = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Set<Path> suspects = new TreeSet<>();
  private final Set<Path> rendered = new HashSet<>();
  private final Map<Path, Diagnostic> failures = new TreeMap<>();

  /** {@code texts} are those of the files that change. */
  Proof(Analysis analysis, Analysis.Tree tree, Map<Path, String> texts, Set<Path> deleted) {
    this.analysis = analysis;
    this.tree = tree;
    this.probe = new Probe(analysis, tree, true);
    this.texts = texts;
    this.deleted = deleted;
    tree.bases()
        .get(0)
        .sources()
        .forEach(each -> edited.add(new EditedInputs(each.reader(), each.job().dialect(), texts)));
  }

  void run(Assumption assumption) {
    List<Model.Way> ways =
        tree.model().ways().stream()
            .filter(
                way ->
                    way.branch().kind() == Branch.Kind.FILE
                        || (texts.containsKey(way.branch().file())
                            && assumption.bearsOn(way.when())))
            .toList();
    new Cover(analysis, tree, analysis.forProposals(tree, List.of(analysis.assumed()), true))
        .take(ways, this);
  }

  /** The files whose results would change, and the files that those read. */
  Set<Path> suspects() {
    return suspects;
  }

  /** For each source file that failed in every render, and so proves nothing, one of its errors. */
  Map<Path, Diagnostic> neverRendered() {
    failures.keySet().removeAll(rendered);
    return failures;
  }

  @Override
  public boolean isDone(Model.Way way) {
    return tried.contains(way);
  }

  @Override
  public void run(Derived variant, List<Model.Way> claimed) {
    tried.addAll(claimed);
    List<Set<SourceFile>> files = probe.filesOf(claimed);
    for (int job = 0; job < files.size(); job++) {
      Set<SourceFile> kept = new HashSet<>(files.get(job));
      kept.removeIf(file -> deleted.contains(file.path()));
      RenderedSources before =
          probe.render(
              variant,
              job,
              files.get(job),
              variant.base().sources().get(job).reader(),
              Observer.NONE);
      RenderedSources after = probe.render(variant, job, kept, edited.get(job), Observer.NONE);
      for (SourceFile file : files.get(job)) {
        Optional<Diagnostic> error = before.errorOf(file);
        if (!before.rendering(file).isSameAs(after.rendering(file))
            || error.isPresent() != after.errorOf(file).isPresent()) {
          suspects.add(file.path());
          suspects.addAll(before.openedBy(file));
        }
        error
            .filter(each -> !tree.model().isFromGuard(each))
            .ifPresentOrElse(
                each -> failures.putIfAbsent(file.path(), each), () -> rendered.add(file.path()));
      }
    }
  }
}
