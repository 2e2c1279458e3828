package dev.hashmark.rewrite;

import static dev.hashmark.logic.Formula.Constant.TRUE;
import static java.util.Objects.requireNonNull;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Failure;
import dev.hashmark.diagnostic.Messages;
import dev.hashmark.diagnostic.Position;
import dev.hashmark.diagnostic.Problem;
import dev.hashmark.diagnostic.Report;
import dev.hashmark.diagnostic.Severity;
import dev.hashmark.diagnostic.Suggestions;
import dev.hashmark.expr.Expr;
import dev.hashmark.io.Transaction;
import dev.hashmark.job.Job;
import dev.hashmark.job.Workers;
import dev.hashmark.logic.Analysis;
import dev.hashmark.logic.Base;
import dev.hashmark.logic.Branch;
import dev.hashmark.logic.Condition;
import dev.hashmark.logic.Directives;
import dev.hashmark.logic.Formula;
import dev.hashmark.logic.Input;
import dev.hashmark.logic.Model;
import dev.hashmark.logic.Reads;
import dev.hashmark.logic.Solver;
import dev.hashmark.logic.Undecided;
import dev.hashmark.program.Node;
import dev.hashmark.program.Op;
import dev.hashmark.program.Program;
import dev.hashmark.source.Encodings;
import dev.hashmark.source.Source;
import dev.hashmark.variant.Build;
import dev.hashmark.variant.ParsedSources;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Takes what an assumption settles out of the sources, in place. */
public final class Retirer {
  private final String assumed;
  private final boolean dryRun;
  private final boolean failOnWarning;
  private final Solver solver;
  private final Messages messages = new Messages();
  private final Transaction transaction = new Transaction();
  private final UnifiedDiff diff = new UnifiedDiff();
  private final Map<Path, Model.Reading> readings = new TreeMap<>();
  private int deleted;

  public Retirer(String assumed, boolean dryRun, boolean failOnWarning, Solver solver) {
    this.assumed = assumed;
    this.dryRun = dryRun;
    this.failOnWarning = failOnWarning;
    this.solver = solver;
  }

  /** Retires in the sources of all variants together, or in none. */
  public Report run(List<Build> builds) {
    List<Job> jobs = builds.stream().flatMap(build -> build.jobs().stream()).toList();
    Workers.onDeepStack(
        () ->
            messages.attempt(
                "",
                () ->
                    InPlace.run(
                        jobs,
                        !dryRun,
                        failOnWarning,
                        transaction,
                        messages,
                        () -> plan(builds, jobs))));
    String changed = Report.count(transaction.files().size() - deleted, "file");
    return new Report(
        messages.list(),
        dryRun
            ? "Would change " + changed + ", and delete " + deleted
            : "Changed " + changed + ", and deleted " + deleted);
  }

  /** What a dry run would do, as {@code git apply} takes it. */
  public byte[] diff() {
    return messages.hasErrors() ? new byte[0] : diff.bytes();
  }

  public List<Path> rewritten() {
    return messages.hasErrors() || dryRun ? List.of() : transaction.files();
  }

  private void plan(List<Build> builds, List<Job> jobs) {
    Expr condition = parse(jobs.get(0));
    List<Base> bases = Base.ofLocked(builds, new ParsedSources.Parser(), messages);
    if (messages.hasErrors()) {
      return;
    }
    Analysis analysis = new Analysis(bases, condition, solver);
    Map<Branch, Condition> conditions = new HashMap<>();
    readings.putAll(analysis.readings());
    for (Analysis.Tree tree : analysis.trees()) {
      tree.model()
          .conditions()
          .forEach((branch, each) -> conditions.merge(branch, each, Model::either));
    }
    Reads reads = new Reads(jobs.get(0).dialect(), jobs.get(0).limits());
    Set<String> names = reads.names(List.of(condition));
    checkNames(names);
    try {
      Assumption assumption =
          new Assumption(
              analysis,
              conditions.values(),
              expr -> !Collections.disjoint(names, reads.names(List.of(expr))));
      checkGuards(analysis, assumption);
      RetirePlan plan = new RetirePlan(analysis, assumption, readings, conditions, messages);
      plan.texts().forEach(this::change);
      plan.deleted().forEach(path -> change(path, null));
      listReaders(names, plan);
      warnOfContradictions(bases, analysis, assumption);
    } catch (Undecided e) {
      throw new Problem(
          "the solver's time ran out on the assumption itself",
          "raise timeLimit (--time-limit); no file was changed");
    }
  }

  private Expr parse(Job job) {
    Optional<Expr> parsed;
    try {
      parsed = job.dialect().condition(assumed);
    } catch (Problem e) {
      parsed = Optional.of(new Expr.Invalid(e));
    }
    Expr condition =
        parsed.orElseThrow(() -> new Problem("retire works in the JCP and C# dialects"));
    if (condition instanceof Expr.Invalid invalid) {
      Problem cause = invalid.problem();
      throw new Failure(
          new Diagnostic(
              Severity.ERROR,
              new Position("", 0, cause.offset() + 1),
              "in the assumption: " + cause.getMessage(),
              assumed,
              cause.hint(),
              List.of()));
    }
    return condition;
  }

  private void checkNames(Set<String> names) {
    if (names.isEmpty()) {
      throw new Problem(
          "the assumption names no variable", "write one such as 'java >= 11 && !trial'");
    }
    Set<String> read = new HashSet<>();
    for (Model.Reading reading : readings.values()) {
      if (!read.containsAll(names)) {
        reading
            .program()
            .nodes()
            .forEach(node -> read.addAll(namesIn(reading, reading.program(), node)));
      }
    }
    for (String name : names) {
      if (!read.contains(name)) {
        throw new Problem(
            "the assumption names " + Problem.quote(name) + ", which no source reads",
            Suggestions.nearest(name, read));
      }
    }
  }

  private static Set<String> namesIn(Model.Reading reading, Program program, Node node) {
    Job job = reading.sources().job();
    Reads reads = new Reads(job.dialect(), job.limits());
    return node.op() instanceof Op.Text ? Set.of() : reads.names(reads.of(program.source(), node));
  }

  private static void checkGuards(Analysis analysis, Assumption assumption) throws Undecided {
    for (Analysis.Tree tree : analysis.trees()) {
      Formula allowed = tree.model().guards().stream().reduce(TRUE, Formula::and);
      if (assumption.allows(allowed)) {
        return;
      }
    }
    throw new Problem(
        "every build that satisfies the assumption reaches an 'error' directive",
        "no file was changed");
  }

  /** Gives a file a new text, or deletes it for null. */
  private void change(Path path, @Nullable String text) {
    Model.Reading reading = requireNonNull(readings.get(path));
    Source source = reading.program().source();
    messages.attempt(
        source.name(),
        () -> {
          byte[] before = reading.sources().reader().unchangedBytes(source);
          byte[] after = text == null ? null : Encodings.rewrite(source, before, text);
          if (after == null) {
            deleted++;
            transaction.delete(path, source.name(), before);
            messages.add(
                Diagnostic.of(
                    Severity.INFO,
                    Position.of(source.name()),
                    "is now always excluded, and so is deleted",
                    ""));
          } else {
            transaction.add(path, source.name(), before, after);
          }
          if (dryRun) {
            diff.add(source.name(), before, Optional.ofNullable(after));
          }
        });
  }

  /** The lines are those of the new texts. */
  private void listReaders(Set<String> names, RetirePlan plan) {
    readings.forEach(
        (path, reading) -> {
          Source source = reading.program().source();
          String text = plan.texts().getOrDefault(path, source.text());
          String folded = text.toLowerCase(Locale.ROOT);
          if (plan.deleted().contains(path)
              || names.stream().noneMatch(name -> folded.contains(name.toLowerCase(Locale.ROOT)))) {
            return;
          }
          Program program =
              plan.texts().containsKey(path)
                  ? reading.sources().job().dialect().parse(source.withText(text))
                  : reading.program();
          for (Node node : Directives.of(program)) {
            List<String> found =
                namesIn(reading, program, node).stream().filter(names::contains).toList();
            if (!found.isEmpty()) {
              messages.add(
                  Diagnostic.of(
                      Severity.INFO,
                      new Position(source.name(), node.line(), 0),
                      "still reads " + String.join(", ", found),
                      ""));
            }
          }
        });
  }

  private void warnOfContradictions(List<Base> bases, Analysis analysis, Assumption assumption)
      throws Undecided {
    for (Base base : bases) {
      Formula values = TRUE;
      for (Map.Entry<Input, Integer> each : base.positions(analysis.inputs().all()).entrySet()) {
        // Plain settings need not give the values at all.
        if (base.declared() || base.given(each.getKey().name()).isPresent()) {
          values = values.and(Formula.is(each.getKey(), each.getValue()));
        }
      }
      if (!assumption.allows(values)) {
        String who =
            base.declared()
                ? "the variant " + Problem.quote(base.variant().name()) + " contradicts"
                : "the variables that are set contradict";
        messages.add(
            Diagnostic.warning(
                "",
                who + " the assumption, so that build will change",
                base.declared() ? "remove the variant" : "remove them"));
      }
    }
  }
}
