package dev.hashmark.rewrite;

import static dev.hashmark.logic.Formula.Constant.TRUE;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Failure;
import dev.hashmark.diagnostic.Messages;
import dev.hashmark.diagnostic.Position;
import dev.hashmark.diagnostic.Problem;
import dev.hashmark.diagnostic.Report;
import dev.hashmark.diagnostic.Severity;
import dev.hashmark.diagnostic.Suggestions;
import dev.hashmark.expr.Expr;
import dev.hashmark.job.Job;
import dev.hashmark.job.ParsedSources;
import dev.hashmark.logic.Analysis;
import dev.hashmark.logic.AtomTable;
import dev.hashmark.logic.Formula;
import dev.hashmark.logic.Input;
import dev.hashmark.logic.Model;
import dev.hashmark.logic.Reads;
import dev.hashmark.logic.Solver;
import dev.hashmark.logic.Undecided;
import dev.hashmark.program.Node;
import dev.hashmark.program.Outline;
import dev.hashmark.program.Program;
import dev.hashmark.source.Source;
import dev.hashmark.variant.Build;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;

/**
 * Removes the conditions that an assumption makes always true or false, and their dead branches, in
 * place.
 */
public final class Retirer {
  /**
   * What to retire.
   *
   * @param assumed a condition that will always hold from now on
   * @param origin says where a user sets the variable of a name, as in "the property 'x'"
   */
  public record Request(String assumed, Solver solver, UnaryOperator<String> origin) {}

  private final List<Build> builds;
  private final Request request;
  private final Rewrite rewrite;
  private final Messages messages;

  private Retirer(List<Build> builds, Request request, Rewrite rewrite) {
    this.builds = builds;
    this.request = request;
    this.rewrite = rewrite;
    this.messages = rewrite.messages();
  }

  /** Changes the sources of all variants together, or none of them. */
  public static Rewrite run(
      List<Build> builds, Request request, boolean dryRun, boolean failOnWarning) {
    return Rewrite.run(
        builds.stream().flatMap(build -> build.jobs().stream()).toList(),
        Rewrite.Mode.of(false, dryRun),
        failOnWarning,
        rewrite -> new Retirer(builds, request, rewrite).plan());
  }

  private String plan() {
    Job first = builds.get(0).jobs().get(0);
    Expr condition = parse(first);
    Analysis analysis =
        Analysis.of(
            builds, new ParsedSources.Parser().reportingTo(messages), condition, request.solver());
    messages.addAll(analysis.unreadDirectives());
    Collection<Revision> revisions;
    try {
      revisions = messages.hasErrors() ? List.of() : retire(analysis, condition, new Reads(first));
    } catch (Undecided e) {
      throw new Problem(
          "the solver's time ran out on the assumption itself",
          "raise timeLimit (--time-limit); no file was changed");
    }
    Path top = rewrite.plannedDiff().top(first.folders().base());
    if (!top.equals(first.folders().base())) {
      messages.add(Diagnostic.info("Apply the diff in " + top));
    }
    int deleted = (int) revisions.stream().filter(revision -> revision.text() == null).count();
    String changed = Report.count(rewrite.fileCount() - deleted, "file");
    return rewrite.mode() == Rewrite.Mode.DRY_RUN
        ? "Would change " + changed + ", and delete " + deleted
        : "Changed " + changed + ", and deleted " + deleted;
  }

  private Collection<Revision> retire(Analysis analysis, Expr condition, Reads reads)
      throws Undecided {
    Set<String> names = reads.names(List.of(condition));
    checkNames(names, analysis.files().values());
    Assumption assumption =
        Assumption.of(analysis, expr -> !Collections.disjoint(names, reads.names(List.of(expr))));
    checkGuards(analysis, assumption);
    for (Build build : builds) {
      warnOfContradiction(build, analysis.inputs(), assumption);
    }
    RetireRounds.Result result = RetireRounds.run(assumption, messages);
    result.revisions().forEach(rewrite::add);
    for (Position at : result.analysis().unmodelled()) {
      messages.add(
          Diagnostic.info(
                  "may set any variable, so the conditions from here on and in later files are left as they are")
              .at(at));
    }
    Set<String> unread = listReaders(names, result);
    // A file that is named by a computed path may still read them.
    if (result.analysis().unfollowedIncludes().isEmpty()) {
      nameSettings(unread);
    }
    return result.revisions();
  }

  private Expr parse(Job job) {
    Optional<Expr> parsed;
    try {
      parsed = job.dialect().condition(request.assumed());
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
              request.assumed(),
              cause.hint(),
              List.of()));
    }
    return condition;
  }

  /** A name that no source reads is a typing mistake, or has been retired before. */
  private void checkNames(Set<String> names, Collection<Model.ReadFile> files) {
    if (names.isEmpty()) {
      throw new Problem(
          "the assumption names no variable", "write one such as 'java >= 11 && !trial'");
    }
    Set<String> read = new HashSet<>();
    for (Model.ReadFile file : files) {
      Reads reads = new Reads(file.sources().job());
      if (!read.containsAll(names)) {
        file.program()
            .nodes()
            .forEach(node -> read.addAll(reads.names(file.program().source(), node)));
      }
    }
    for (String name : names) {
      if (!read.contains(name)) {
        Optional<String> near = Suggestions.nearest(name, read);
        Problem unread =
            new Problem(
                "the assumption names " + Problem.quote(name) + ", which no source reads",
                near.orElse(null));
        if (near.isPresent()
            && name.length() > 2
            && builds.stream().allMatch(build -> build.given(name).isEmpty())) {
          throw unread;
        }
        messages.add(unread.asWarning());
      }
    }
  }

  private static void checkGuards(Analysis analysis, Assumption assumption) throws Undecided {
    for (Model model : analysis.models()) {
      Formula allowed = model.guards().stream().reduce(TRUE, Formula::and);
      if (assumption.allows(allowed)) {
        return;
      }
    }
    throw new Problem(
        "every build that satisfies the assumption reaches an 'error' directive",
        "no file was changed");
  }

  /** Lists the lines that still read the assumption's variables. Returns those that none reads. */
  private Set<String> listReaders(Set<String> names, RetireRounds.Result result) {
    RevisedSources revised = new RevisedSources(result.revisions());
    Set<String> unread = new TreeSet<>(names);
    for (Model.ReadFile file : result.analysis().files().values()) {
      Source source = file.program().source();
      Optional<String> newText = revised.newText(source.path());
      String folded = newText.orElse(source.text()).toLowerCase(Locale.ROOT);
      if (revised.isDeleted(source.path())
          || names.stream().noneMatch(name -> folded.contains(name.toLowerCase(Locale.ROOT)))) {
        continue;
      }
      Job job = file.sources().job();
      Program program =
          newText.map(text -> job.dialect().parse(source.withText(text))).orElse(file.program());
      for (Node node : Outline.of(program).nodes()) {
        List<String> found =
            new Reads(job).names(program.source(), node).stream().filter(names::contains).toList();
        found.forEach(unread::remove);
        if (!found.isEmpty()) {
          messages.add(
              Diagnostic.info("still reads " + String.join(", ", found)).at(node.lineIn(source)));
        }
      }
    }
    return unread;
  }

  private void nameSettings(Set<String> unread) {
    unread.stream()
        .filter(name -> builds.stream().anyMatch(build -> build.given(name).isPresent()))
        .forEach(
            name ->
                messages.add(
                    Diagnostic.info(
                        "No directive reads "
                            + request.origin().apply(name)
                            + " any more, so it can go.")));
  }

  private void warnOfContradiction(Build build, AtomTable inputs, Assumption assumption)
      throws Undecided {
    Formula own = TRUE;
    Formula all = TRUE;
    Set<String> inherited = new TreeSet<>();
    for (Map.Entry<Input, Integer> each : inputs.positionsIn(build).entrySet()) {
      String name = each.getKey().name();
      Formula value = Formula.is(each.getKey(), each.getValue());
      boolean given = build.given(name).isPresent();
      // Plain settings need not give the values at all.
      if (given || build.declared()) {
        all = all.and(value);
        if (!given || build.variant().sets(name)) {
          own = own.and(value);
        } else if (assumption.bearsOn(value)) {
          inherited.add(request.origin().apply(name));
        }
      }
    }
    if (!assumption.allows(all)) {
      String who =
          build.declared()
              ? "the variant " + Problem.quote(build.variant().name()) + " contradicts"
              : "the variables that are set contradict";
      String remedy =
          assumption.allows(own) && !inherited.isEmpty()
              ? "change or delete " + String.join(" or ", inherited)
              : "remove the variant";
      messages.add(Diagnostic.warning(who + " the assumption, so that build will change", remedy));
    }
  }
}
