package dev.hashmark.rewrite;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Messages;
import dev.hashmark.diagnostic.Problem;
import dev.hashmark.job.Job;
import dev.hashmark.logic.Analysis;
import dev.hashmark.logic.Branch;
import dev.hashmark.logic.Condition;
import dev.hashmark.logic.Model;
import dev.hashmark.program.Program;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Works out the new text of each file, and leaves alone whatever the proof does not bear out. */
final class RetirePlan {
  private final Analysis analysis;
  private final Assumption assumption;
  private final Map<Path, Model.Reading> readings;
  private final Messages messages;
  private final Map<Path, Edits> edits = new TreeMap<>();
  private final Map<Path, String> texts = new TreeMap<>();
  private final Set<Path> deleted = new TreeSet<>();

  RetirePlan(
      Analysis analysis,
      Assumption assumption,
      Map<Path, Model.Reading> readings,
      Map<Branch, Condition> conditions,
      Messages messages) {
    this.analysis = analysis;
    this.assumption = assumption;
    this.readings = readings;
    this.messages = messages;
    Set<Path> included = new HashSet<>();
    analysis.trees().forEach(tree -> included.addAll(tree.model().includedFiles()));
    readings.forEach(
        (path, reading) -> {
          Program program = reading.program();
          Job job = reading.sources().job();
          boolean inProject =
              path.startsWith(job.folders().base())
                  || job.folders().sources().stream().anyMatch(path::startsWith);
          if (program.hasDirectives() && inProject && job.dialect().condition("true").isPresent()) {
            FileRetirement file = new FileRetirement(reading, assumption, conditions);
            file.undecided()
                .forEach(node -> messages.add(Analysis.undecided(program.source(), node)));
            if (file.isExcluded() && !program.assignsInFirstPass() && !included.contains(path)) {
              deleted.add(path);
            } else if (!file.edits().isEmpty()) {
              edits.put(path, file.edits());
              texts.put(
                  path, file.edits().text(job.dialect().lineForms(job.rendering()).orElse(null)));
            }
          }
        });
    boolean proved = false;
    while (!proved && !(texts.isEmpty() && deleted.isEmpty())) {
      proved = prove();
    }
  }

  Map<Path, String> texts() {
    return texts;
  }

  Set<Path> deleted() {
    return deleted;
  }

  /** Returns false if it had to take back some of the plan. */
  private boolean prove() {
    Set<Path> suspects = new TreeSet<>();
    Map<Path, Diagnostic> failures = new TreeMap<>();
    for (Analysis.Tree tree : analysis.trees()) {
      Proof proof = new Proof(analysis, tree, texts, deleted);
      proof.run(assumption);
      suspects.addAll(proof.suspects());
      failures.putAll(proof.neverRendered());
    }
    failures.keySet().retainAll(texts.keySet());
    if (!failures.isEmpty()) {
      failures
          .values()
          .forEach(
              error ->
                  messages.add(
                      error.withHint(
                          "retire proves its law by rendering; mend this, or give the variables that it reads their values")));
      return true;
    }
    List<Path> culprits =
        suspects.stream()
            .filter(path -> texts.containsKey(path) || deleted.contains(path))
            .toList();
    if (culprits.isEmpty() && !suspects.isEmpty()) {
      throw new Problem(
          "cannot show that retiring leaves the output of "
              + name(suspects.iterator().next())
              + " as it is",
          "no file was changed");
    }
    culprits.forEach(this::takeBack);
    return suspects.isEmpty();
  }

  /** First the file keeps its markers, and if that does not help, all of it. */
  private void takeBack(Path path) {
    Edits planned = edits.remove(path);
    if (planned != null && !planned.text(null).equals(texts.get(path))) {
      texts.put(path, planned.text(null));
      return;
    }
    texts.remove(path);
    deleted.remove(path);
    messages.add(
        Diagnostic.warning(
            name(path),
            "this file is left as it is, because retiring would change an output",
            "__line__ is one cause; edit the file by hand"));
  }

  private String name(Path path) {
    return readings.values().iterator().next().sources().reader().name(path);
  }
}
