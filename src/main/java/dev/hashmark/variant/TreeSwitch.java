package dev.hashmark.variant;

import static java.util.Objects.requireNonNull;

import dev.hashmark.build.Job;
import dev.hashmark.build.Messages;
import dev.hashmark.build.SourceFile;
import dev.hashmark.build.TreeRendering;
import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Problem;
import dev.hashmark.diagnostic.Severity;
import dev.hashmark.expr.Value;
import dev.hashmark.render.Engine;
import dev.hashmark.render.Observer;
import dev.hashmark.render.Output;
import dev.hashmark.render.Rendering;
import dev.hashmark.source.Source;
import dev.hashmark.tree.Node;
import dev.hashmark.tree.Program;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Plans the switch of one tree, and proves by rendering that no variant's outputs would change. */
final class TreeSwitch {
  /** How much of a file is left alone. It rises for as long as the proof fails. */
  private enum Caution {
    NONE,
    MACROS,
    FILE
  }

  private final ParsedTree tree;
  private final List<Job> jobs;
  private final int chosen;
  private final LineForms forms;
  private final List<Liveness> lives = new ArrayList<>();
  private final List<TreeRendering> before = new ArrayList<>();
  private final Map<Path, Caution> cautions = new HashMap<>();

  /** There is a job for each variant, and {@code chosen} is the index of the one to switch to. */
  TreeSwitch(ParsedTree tree, List<Job> jobs, int chosen) {
    this.tree = tree;
    this.jobs = jobs;
    this.chosen = chosen;
    this.forms = new LineForms(tree.job().syntax(), tree.job().rendering().preserveIndents());
  }

  /** The plan of each file that has directives; none if the variant has errors. */
  Map<SourceFile, FileSwitch.Plan> plan(Messages messages) {
    for (Job job : jobs) {
      Liveness live = new Liveness();
      lives.add(live);
      before.add(tree.render(job, live));
    }
    messages.addAll(
        before.get(chosen).messages().stream()
            .filter(message -> message.severity() != Severity.INFO)
            .toList());
    if (messages.hasErrors()) {
      return Map.of();
    }
    Map<SourceFile, FileSwitch.Plan> plans = planFiles();
    while (raiseCautions(plans)) {
      plans = planFiles();
    }
    return plans;
  }

  private Map<SourceFile, FileSwitch.Plan> planFiles() {
    Map<SourceFile, FileSwitch.Plan> plans = new TreeMap<>();
    tree.programs()
        .forEach(
            (file, program) -> {
              Source source = program.source();
              Caution caution = cautions.getOrDefault(file.path(), Caution.NONE);
              if (caution == Caution.FILE) {
                Diagnostic why =
                    Diagnostic.warning(
                        source.name(),
                        "this file is left as it is, because switching it would change an output",
                        "");
                plans.put(file, new FileSwitch.Plan(source.text(), List.of(why), null));
              } else if (program.hasDirectives()) {
                plans.put(
                    file,
                    new FileSwitch(
                            program,
                            forms,
                            node -> isVisible(source, node),
                            caution == Caution.MACROS)
                        .plan());
              }
            });
    return plans;
  }

  /** Muted text that no variant writes is there for the editor alone. */
  private boolean isVisible(Source source, Node node) {
    Liveness live = lives.get(chosen);
    return live.isLive(source, node)
        || (live.had(source, node, Observer.Fate.MUTED)
            && lives.stream().noneMatch(other -> other.isLive(source, node)));
  }

  /** Returns whether any output would change. */
  private boolean raiseCautions(Map<SourceFile, FileSwitch.Plan> plans) {
    Map<SourceFile, Program> programs = new TreeMap<>(tree.programs());
    Map<Path, Program> changed = new HashMap<>();
    plans.forEach(
        (file, plan) -> {
          Source old = requireNonNull(programs.get(file)).source();
          if (!plan.text().equals(old.text())) {
            Program program =
                tree.job()
                    .syntax()
                    .parse(
                        new Source(
                            old.path(),
                            old.name(),
                            plan.text(),
                            old.charset(),
                            old.mark(),
                            old.warnings()));
            programs.put(file, program);
            changed.put(file.path(), program);
          }
        });
    Set<Path> suspects = new TreeSet<>();
    for (int i = 0; i < jobs.size() && !changed.isEmpty(); i++) {
      Engine engine = jobs.get(i).engine(new EditedInputs(tree.reader(), changed));
      suspects.addAll(
          differing(
              before.get(i),
              TreeRendering.of(engine, programs, jobs.get(i).globals(), Observer.NONE)));
    }
    Set<Path> culprits = new TreeSet<>(suspects);
    culprits.retainAll(changed.keySet());
    if (culprits.isEmpty() && !suspects.isEmpty()) {
      throw new Problem(
          "cannot show that switching leaves the output of "
              + tree.reader().name(suspects.iterator().next())
              + " as it is",
          "no file was changed");
    }
    culprits.forEach(
        path -> cautions.put(path, cautions.containsKey(path) ? Caution.FILE : Caution.MACROS));
    return !suspects.isEmpty();
  }

  /** The files whose results differ, and the files that those read. */
  private Set<Path> differing(TreeRendering then, TreeRendering now) {
    Set<Path> paths = new HashSet<>();
    for (SourceFile file : tree.programs().keySet()) {
      if (!result(then, file).equals(result(now, file))) {
        paths.add(file.path());
        paths.addAll(then.opened().getOrDefault(file, Set.of()));
      }
    }
    return paths;
  }

  private static List<String> result(TreeRendering rendered, SourceFile file) {
    Rendering rendering = rendered.files().getOrDefault(file, Rendering.NOTHING);
    List<String> parts = new ArrayList<>();
    for (Output output : rendering.outputs()) {
      parts.add(output.target().path());
      parts.add(output.text().toString());
    }
    new TreeMap<>(rendering.changes())
        .forEach((name, value) -> parts.add(name + "=" + value.map(Value::text)));
    return parts;
  }
}
