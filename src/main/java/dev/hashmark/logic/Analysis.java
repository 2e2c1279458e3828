package dev.hashmark.logic;

import static dev.hashmark.logic.Formula.Constant.TRUE;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Problem;
import dev.hashmark.diagnostic.Severity;
import dev.hashmark.expr.Expr;
import dev.hashmark.job.Job;
import dev.hashmark.job.SourceFile;
import dev.hashmark.program.Node;
import dev.hashmark.render.Origin;
import dev.hashmark.render.Place;
import dev.hashmark.source.Source;
import dev.hashmark.variant.ParsedSources;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The conditions of some variants' sources, as formulas. It answers what can hold, and what cannot.
 */
public final class Analysis {
  /** Variants that read the same files in the same way, and their one model. */
  public record Tree(List<Base> bases, Model model) {}

  /** What is proved of a branch. */
  public enum Verdict {
    /** Some values may take it. */
    POSSIBLE,
    /** Every way to it meets an {@code error} in it. */
    GUARD,
    NEVER,
    /** The solver's time was up. */
    UNDECIDED
  }

  private record Reach(Tree tree, Formula when) {}

  private final List<Tree> trees = new ArrayList<>();
  private final Models models;
  private final Solver solver;
  private final Map<Branch, List<Reach>> reaches = new HashMap<>();
  private final Map<Model, Facts> guarded = new HashMap<>();

  /** The tests of {@code assumption} add to the values that matter. */
  public Analysis(List<Base> bases, @Nullable Expr assumption, Solver solver) {
    this.solver = solver;
    Map<List<Object>, List<Base>> byFiles = new LinkedHashMap<>();
    for (Base base : bases) {
      List<Object> key = new ArrayList<>();
      for (ParsedSources each : base.sources()) {
        Job job = each.job();
        key.add(
            List.of(
                each.programs().keySet().stream().map(SourceFile::path).toList(),
                job.dialectName(),
                job.syntax(),
                job.rendering().unknownVarAsFalse()));
      }
      byFiles.computeIfAbsent(key, files -> new ArrayList<>()).add(base);
    }
    this.models =
        Models.of(
            byFiles.values().stream().map(alike -> alike.get(0).sources()).toList(),
            bases.stream()
                .flatMap(base -> base.sources().stream())
                .map(ParsedSources::job)
                .toList(),
            assumption);
    for (List<Base> alike : byFiles.values()) {
      trees.add(new Tree(alike, models.all().get(trees.size())));
    }
  }

  public List<Tree> trees() {
    return trees;
  }

  /** How each file of any tree is read, in the order of their paths. */
  public Map<Path, Model.Reading> readings() {
    Map<Path, Model.Reading> readings = new TreeMap<>();
    trees.forEach(tree -> readings.putAll(tree.model().readings()));
    return readings;
  }

  public TestTable inputs() {
    return models.inputs();
  }

  public Formula assumed() {
    return models.assumed();
  }

  public Solver solver() {
    return solver;
  }

  public Verdict verdict(Branch branch) {
    if (reaches.isEmpty()) {
      trees.forEach(
          tree ->
              tree.model()
                  .ways()
                  .forEach(
                      way ->
                          reaches
                              .computeIfAbsent(way.branch(), key -> new ArrayList<>(1))
                              .add(new Reach(tree, way.when()))));
    }
    List<Reach> ways = reaches.getOrDefault(branch, List.of());
    Verdict verdict = ways.isEmpty() ? Verdict.POSSIBLE : Verdict.NEVER;
    try {
      for (Reach way : ways) {
        Model model = way.tree().model();
        if (guarded
            .computeIfAbsent(
                model, key -> firstThatCanHold(List.of(inputs().doubt()), List.of(model.guards())))
            .allow(way.when())) {
          return Verdict.POSSIBLE;
        } else if (model.isGuarding(branch) && forProofs(TRUE).allow(way.when())) {
          verdict = Verdict.GUARD;
        }
      }
      return verdict;
    } catch (Undecided e) {
      return Verdict.UNDECIDED;
    }
  }

  /** Facts under which all that is not modelled exactly may go either way. */
  public Facts forProofs(Formula given) {
    return new Facts(List.of(inputs().doubt(), given), solver);
  }

  /**
   * Facts for values that a render is likely to confirm: they reach no {@code error}.
   *
   * @param working whether no condition may fail on them either
   */
  public Facts forProposals(Tree tree, List<Formula> given, boolean working) {
    List<Formula> certain = new ArrayList<>(given);
    certain.add(inputs().doubt().not());
    return firstThatCanHold(
        certain,
        working
            ? List.of(tree.model().guards(), tree.model().noFailures())
            : List.of(tree.model().guards()));
  }

  /**
   * The certain facts with as many of the further lists as can hold. Sources that always fail are
   * the renderer's to report.
   */
  private Facts firstThatCanHold(List<Formula> certain, List<List<Formula>> further) {
    List<Formula> all = new ArrayList<>(certain);
    further.forEach(all::addAll);
    Facts facts = new Facts(all, solver);
    try {
      return further.isEmpty() || facts.canHold()
          ? facts
          : firstThatCanHold(certain, further.subList(0, further.size() - 1));
    } catch (Undecided e) {
      return firstThatCanHold(certain, further.subList(0, further.size() - 1));
    }
  }

  /** The warning for a branch that the solver had no time for. */
  public static Diagnostic undecided(Source source, Node node) {
    return warning(
        source,
        node,
        "this branch is left undecided, because the solver's time ran out",
        "raise timeLimit (--time-limit)");
  }

  public static Diagnostic neverLive(Source source, Node node) {
    return warning(source, node, "this branch can never be live", "");
  }

  public static Diagnostic warning(Source source, Node node, String cause, String hint) {
    return new Origin(Place.of(source, null), node.line())
        .diagnostic(Severity.WARNING, node, new Problem(cause, hint));
  }
}
