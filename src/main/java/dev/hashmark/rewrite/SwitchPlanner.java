package dev.hashmark.rewrite;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Problem;
import dev.hashmark.program.Node;
import dev.hashmark.program.Program;
import dev.hashmark.render.LineForms;
import dev.hashmark.render.Observer;
import dev.hashmark.source.Source;
import dev.hashmark.variant.Liveness;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Plans a switch, and proves by rendering that it would change no output of any view. */
final class SwitchPlanner {
  /**
   * How much of a file is left unswitched: nothing, its lines with macros, or all of it. It rises
   * each time that the proof fails.
   */
  private enum Caution {
    NONE,
    MACROS,
    FILE
  }

  /**
   * A file with directives, and the view whose live lines it is to show.
   *
   * @param excluded whether the variant leaves the file out, so that all its lines are hidden
   */
  record Subject(Program program, View view, LineForms forms, boolean excluded) {}

  /** What is to become of a file. */
  record Change(Subject subject, FileSwitch.Plan plan) {}

  private final List<View> views;
  private final Map<Path, Subject> subjects = new LinkedHashMap<>();
  private final Map<Path, Caution> cautions = new HashMap<>();

  /**
   * A file that several views read follows the first of them, so the shown ones must come first.
   */
  SwitchPlanner(List<View> views) {
    this.views = views;
    for (View view : views) {
      Optional<LineForms> forms = view.lineForms();
      // After an error, a view's live lines are only those up to the error.
      if (forms.isPresent() && !view.rendered().failed()) {
        view.sources()
            .programs()
            .forEach(
                (file, program) -> {
                  if (program.hasDirectives()) {
                    subjects.putIfAbsent(
                        file.path(),
                        new Subject(
                            program,
                            view,
                            forms.get(),
                            !view.shown() && liesInShownFolder(file.path())));
                  }
                });
      }
    }
  }

  /**
   * False for a file in another variant's own folder, which an editor that shows this variant does
   * not look at.
   */
  private boolean liesInShownFolder(Path file) {
    return views.stream()
        .filter(View::shown)
        .flatMap(view -> view.job().folders().sources().stream())
        .anyMatch(file::startsWith);
  }

  Map<Path, Change> plan() {
    Map<Path, Change> changes = planFiles();
    while (raiseCautions(changes)) {
      changes = planFiles();
    }
    return changes;
  }

  private Map<Path, Change> planFiles() {
    Map<Path, Change> changes = new LinkedHashMap<>();
    subjects.forEach(
        (path, subject) ->
            changes.put(
                path,
                new Change(subject, planFile(subject, cautions.getOrDefault(path, Caution.NONE)))));
    return changes;
  }

  private FileSwitch.Plan planFile(Subject subject, Caution caution) {
    Source source = subject.program().source();
    if (caution == Caution.FILE) {
      Diagnostic why =
          Diagnostic.warning(
              source.name(),
              "this file is left as it is, because switching it would change an output",
              "");
      return new FileSwitch.Plan(source.text(), List.of(why), null);
    }
    return new FileSwitch(
            subject.program(),
            subject.forms(),
            node -> !subject.excluded() && isVisible(subject.view().live(), source, node),
            node -> isAlwaysLive(source, node),
            node -> subject.view().live().had(source, node, Observer.Fate.CALLS_MACRO),
            caution == Caution.MACROS)
        .plan();
  }

  /** Whether each view that looks at a file's folder writes a node of it. */
  private boolean isAlwaysLive(Source source, Node node) {
    return views.stream()
        .filter(view -> view.job().folders().sources().stream().anyMatch(source.path()::startsWith))
        .allMatch(view -> view.live().isLive(source, node));
  }

  /**
   * Whether an editor should see a node. Text behind {@code //#-} that no variant writes is a stub
   * for the editor, and so stays visible.
   */
  private boolean isVisible(Liveness live, Source source, Node node) {
    return live.isLive(source, node)
        || (live.had(source, node, Observer.Fate.MUTED)
            && views.stream().noneMatch(other -> other.live().isLive(source, node)));
  }

  /**
   * Renders the planned texts, and leaves more alone in each file that changed an output. Returns
   * whether any did.
   */
  private boolean raiseCautions(Map<Path, Change> changes) {
    Map<Path, String> texts = new HashMap<>();
    changes.forEach(
        (path, change) -> {
          if (!change.plan().text().equals(change.subject().program().source().text())) {
            texts.put(path, change.plan().text());
          }
        });
    if (texts.isEmpty()) {
      return false;
    }
    Set<Path> suspects = new TreeSet<>();
    views.forEach(view -> suspects.addAll(view.changedBy(texts)));
    Set<Path> culprits = new TreeSet<>(suspects);
    culprits.retainAll(texts.keySet());
    if (culprits.isEmpty() && !suspects.isEmpty()) {
      throw new Problem(
          "cannot show that switching leaves the output of "
              + views.get(0).job().folders().name(suspects.iterator().next())
              + " as it is",
          "no file was changed");
    }
    culprits.forEach(
        path -> cautions.put(path, cautions.containsKey(path) ? Caution.FILE : Caution.MACROS));
    return !suspects.isEmpty();
  }
}
