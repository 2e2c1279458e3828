package dev.hashmark.rewrite;

import static java.util.Objects.requireNonNull;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Messages;
import dev.hashmark.diagnostic.Problem;
import dev.hashmark.diagnostic.Severity;
import dev.hashmark.expr.Value;
import dev.hashmark.program.Node;
import dev.hashmark.program.Program;
import dev.hashmark.render.Engine;
import dev.hashmark.render.LineForms;
import dev.hashmark.render.Rendering;
import dev.hashmark.render.ledger.Observer;
import dev.hashmark.render.output.Output;
import dev.hashmark.run.job.Job;
import dev.hashmark.run.passes.RenderedSources;
import dev.hashmark.run.select.SourceFile;
import dev.hashmark.source.Source;
import dev.hashmark.variant.Liveness;
import dev.hashmark.variant.ParsedSources;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Plans the switch of some sources, and proves by rendering that no variant's outputs would change.
 */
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

  private final ParsedSources sources;
  private final List<Job> jobs;
  private final int chosen;
  private final LineForms forms;
  private final List<Liveness> lives = new ArrayList<>();
  private final List<RenderedSources> before = new ArrayList<>();
  private final Map<Path, Caution> cautions = new HashMap<>();

  /** There is a job for each variant, and {@code chosen} is the index of the one to switch to. */
  SwitchPlanner(ParsedSources sources, List<Job> jobs, int chosen, LineForms forms) {
    this.sources = sources;
    this.jobs = jobs;
    this.chosen = chosen;
    this.forms = forms;
  }

  /** The plan of each file that has directives; none if the variant has errors. */
  Map<SourceFile, FileSwitch.Plan> plan(Messages messages) {
    for (Job job : jobs) {
      Liveness live = new Liveness();
      lives.add(live);
      before.add(sources.render(job, live));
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
    sources
        .programs()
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

  /**
   * Whether an editor should see a node. Text behind {@code //#-} that no variant writes is a stub
   * for the editor, and so stays visible.
   */
  private boolean isVisible(Source source, Node node) {
    Liveness live = lives.get(chosen);
    return live.isLive(source, node)
        || (live.had(source, node, Observer.Fate.MUTED)
            && lives.stream().noneMatch(other -> other.isLive(source, node)));
  }

  /**
   * Renders the planned texts, and leaves more alone in each file that changed an output. Returns
   * whether any did.
   */
  private boolean raiseCautions(Map<SourceFile, FileSwitch.Plan> plans) {
    Map<SourceFile, Program> programs = new TreeMap<>(sources.programs());
    Map<Path, Program> changed = new HashMap<>();
    plans.forEach(
        (file, plan) -> {
          Source old = requireNonNull(programs.get(file)).source();
          if (!plan.text().equals(old.text())) {
            Program program =
                sources
                    .job()
                    .dialect()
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
      Engine engine = jobs.get(i).engine(new EditedInputs(sources.reader(), changed));
      suspects.addAll(
          differing(
              before.get(i),
              RenderedSources.of(engine, programs, jobs.get(i).globals(), Observer.NONE)));
    }
    Set<Path> culprits = new TreeSet<>(suspects);
    culprits.retainAll(changed.keySet());
    if (culprits.isEmpty() && !suspects.isEmpty()) {
      throw new Problem(
          "cannot show that switching leaves the output of "
              + sources.reader().name(suspects.iterator().next())
              + " as it is",
          "no file was changed");
    }
    culprits.forEach(
        path -> cautions.put(path, cautions.containsKey(path) ? Caution.FILE : Caution.MACROS));
    return !suspects.isEmpty();
  }

  /** The files whose results differ, and the files that those read. */
  private Set<Path> differing(RenderedSources then, RenderedSources now) {
    Set<Path> paths = new HashSet<>();
    for (SourceFile file : sources.programs().keySet()) {
      if (!result(then, file).equals(result(now, file))) {
        paths.add(file.path());
        paths.addAll(then.openedBy(file));
      }
    }
    return paths;
  }

  private static List<String> result(RenderedSources rendered, SourceFile file) {
    Rendering rendering = rendered.rendering(file);
    List<String> parts = new ArrayList<>();
    for (Output output : rendering.outputs()) {
      parts.add(output.path().text());
      parts.add(output.text().toString());
    }
    new TreeMap<>(rendering.changes())
        .forEach((name, value) -> parts.add(name + "=" + value.map(Value::text)));
    return parts;
  }
}
