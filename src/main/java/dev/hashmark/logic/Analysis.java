package dev.hashmark.logic;

import static dev.hashmark.logic.Formula.Constant.TRUE;
import static java.util.Objects.requireNonNullElse;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Messages;
import dev.hashmark.diagnostic.Position;
import dev.hashmark.expr.Expr;
import dev.hashmark.job.Job;
import dev.hashmark.job.ParsedSources;
import dev.hashmark.job.SourceFile;
import dev.hashmark.job.UnreadDirectives;
import dev.hashmark.program.Node;
import dev.hashmark.source.Source;
import dev.hashmark.variant.Build;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The conditions of some variants' sources, as formulas. It answers what can hold, and what cannot.
 */
public final class Analysis {
  /** What is proved of a branch. */
  public enum Verdict {
    /** Some values may take it. */
    POSSIBLE,
    /** It holds an {@code error}, which all values that take it reach. */
    GUARD,
    NEVER,
    /** The solver's time was up. */
    UNDECIDED
  }

  /** An assumption: when it is true, and when it can be evaluated at all. */
  public record Assumed(Formula holds, Formula evaluates) {}

  private final List<Model> models;
  private final @Nullable Expr assumption;
  private final AtomTable atoms;
  private final Assumed assumed;
  private final Solver solver;
  private final Set<Path> readByTwoPaths;
  private final Map<Model, Map<Branch, List<PathCondition>>> pathsByBranch = new HashMap<>();
  private final Map<Model, Facts> guarded = new HashMap<>();

  private Analysis(
      List<Model> models,
      @Nullable Expr assumption,
      AtomTable atoms,
      Assumed assumed,
      Solver solver) {
    this.models = models;
    this.assumption = assumption;
    this.atoms = atoms;
    this.assumed = assumed;
    this.solver = solver;
    this.readByTwoPaths = UnfollowedReads.readByTwoPaths(files().keySet(), includedFiles());
  }

  /** Reads the sources, once any rewrite of them that was killed is undone. */
  public static Analysis of(List<Build> builds, Solver solver, Messages messages) {
    builds.forEach(build -> build.jobs().forEach(job -> job.recoverSources(messages)));
    return of(builds, new ParsedSources.Parser().reportingTo(messages), null, solver);
  }

  /**
   * {@code assumption} is a condition in the first job's dialect. Its atoms add to the values that
   * matter.
   */
  public static Analysis of(
      List<Build> builds,
      Function<Job, ParsedSources> parse,
      @Nullable Expr assumption,
      Solver solver) {
    Map<List<Object>, Model> byFiles = new LinkedHashMap<>();
    for (Build build : builds) {
      List<ParsedSources> sources = build.jobs().stream().map(parse).toList();
      byFiles
          .computeIfAbsent(
              sources.stream().map(Analysis::howRead).toList(),
              key -> new Model(new ArrayList<>(), sources))
          .builds()
          .add(build);
    }
    return of(List.copyOf(byFiles.values()), new AtomCollector(), assumption, solver);
  }

  /** {@code empty} are models that nothing has been executed for. */
  private static Analysis of(
      List<Model> empty, AtomCollector collector, @Nullable Expr assumption, Solver solver) {
    execute(empty, collector, assumption);
    List<Job> jobs =
        empty.stream()
            .flatMap(model -> model.builds().stream())
            .flatMap(build -> build.jobs().stream())
            .toList();
    AtomTable atoms = AtomTable.of(collector, jobs, assumption != null);
    List<Model> models =
        empty.stream().map(first -> new Model(first.builds(), first.sources())).toList();
    return new Analysis(models, assumption, atoms, execute(models, atoms, assumption), solver);
  }

  /**
   * The analysis of the sources after a change, which replaces this one. The values that mattered
   * before still do: an input does not become a whole number by losing its comparison with 0.5.
   */
  public Analysis after(UnaryOperator<ParsedSources> change) {
    List<Model> changed =
        models.stream()
            .map(old -> new Model(old.builds(), old.sources().stream().map(change).toList()))
            .toList();
    return of(changed, atoms.collected(), assumption, solver);
  }

  /** Jobs for which this is equal can share a model. */
  private static Object howRead(ParsedSources sources) {
    Job job = sources.job();
    return List.of(
        sources.programs().keySet().stream().map(SourceFile::path).toList(),
        job.dialectName(),
        job.syntax(),
        job.rendering().unknownVarAsFalse());
  }

  private static Assumed execute(List<Model> models, Atoms atoms, @Nullable Expr assumption) {
    Assumed assumed = null;
    for (Model model : models) {
      for (int job = 0; job < model.sources().size(); job++) {
        Environment globals = new ModelBuilder(model, job, atoms).run();
        if (assumed == null && assumption != null) {
          Model own = new Model(model.builds(), model.sources());
          Formula holds =
              new ModelBuilder(own, job, atoms)
                  .evaluator()
                  .condition(assumption, globals, TRUE)
                  .formula();
          assumed = new Assumed(holds, own.noFailures().stream().reduce(TRUE, Formula::and));
        }
      }
    }
    return requireNonNullElse(assumed, new Assumed(TRUE, TRUE));
  }

  /** One for each set of variants that read the same files in the same way. */
  public List<Model> models() {
    return models;
  }

  /** The files that any model has read, in the order of their paths. */
  public Map<Path, Model.ReadFile> files() {
    Map<Path, Model.ReadFile> files = new TreeMap<>();
    models.forEach(model -> files.putAll(model.files()));
    return files;
  }

  public Set<Path> includedFiles() {
    return models.stream()
        .flatMap(model -> model.includedFiles().stream())
        .collect(Collectors.toSet());
  }

  /**
   * Whether a source sets a variable, reads another file or runs an action. If none does, a change
   * to one directive cannot change what is known of another.
   */
  public boolean hasEffects() {
    return atoms.collected().assignsAny() || models.stream().anyMatch(Model::readsFilesOrActs);
  }

  /** Whether a file is also read by another path, through a link. Each path is modelled apart. */
  public boolean isReadByTwoPaths(Path file) {
    return readByTwoPaths.contains(file);
  }

  /** The directives after which nothing is proved, because they may set any variable. */
  public List<Position> unmodelled() {
    return models.stream()
        .flatMap(model -> model.unmodelled().values().stream())
        .distinct()
        .toList();
  }

  /** A place that may read a file in a way that some model does not have. */
  public Optional<Position> unfollowedReadOf(Path file) {
    return models.stream().flatMap(model -> model.unfollowedReadOf(file).stream()).findFirst();
  }

  /** A warning at each include whose file is not known, so that its branches may be missed. */
  public List<Diagnostic> unfollowedIncludes() {
    return models.stream()
        .flatMap(model -> model.unfollowedIncludes().stream())
        .distinct()
        .toList();
  }

  /** What a build would say of the directives in the sources that nothing runs. */
  public List<Diagnostic> unreadDirectives() {
    Set<Path> included = includedFiles();
    return models.stream()
        .flatMap(model -> model.sources().stream())
        .flatMap(sources -> UnreadDirectives.in(sources, included).stream())
        .toList();
  }

  /** The condition of each directive, under the {@link Branch#at} of its node. */
  public Map<Branch, Condition> conditions() {
    Map<Branch, Condition> all = new HashMap<>();
    models.forEach(
        model ->
            model.conditions().forEach((branch, each) -> all.merge(branch, each, Model::either)));
    return all;
  }

  public AtomTable inputs() {
    return atoms;
  }

  public Assumed assumed() {
    return assumed;
  }

  public Solver solver() {
    return solver;
  }

  /** The path conditions of a branch in one model. */
  private List<PathCondition> pathsTo(Branch branch, Model model) {
    return pathsByBranch
        .computeIfAbsent(
            model,
            key -> model.paths().stream().collect(Collectors.groupingBy(PathCondition::branch)))
        .getOrDefault(branch, List.of());
  }

  public Verdict verdict(Branch branch) {
    Verdict verdict = null;
    try {
      for (Model model : models) {
        for (PathCondition path : pathsTo(branch, model)) {
          Facts noError =
              guarded.computeIfAbsent(
                  model,
                  key ->
                      firstThatCanHold(
                          List.of(atoms.overApproximation()), List.of(model.guards())));
          if (model.unfollowedReadOf(branch.file()).isPresent()
              || isReadByTwoPaths(branch.file())
              || noError.allow(path.formula())) {
            return Verdict.POSSIBLE;
          }
          boolean guards = model.isGuarding(branch) && forProofs(TRUE).allow(path.formula());
          verdict = guards || verdict == Verdict.GUARD ? Verdict.GUARD : Verdict.NEVER;
        }
      }
      return requireNonNullElse(
          verdict, branch.part() == Branch.Part.REST ? Verdict.NEVER : Verdict.POSSIBLE);
    } catch (Undecided e) {
      return Verdict.UNDECIDED;
    }
  }

  /**
   * The over-approximation, with one more fact: whatever is not modelled exactly may go either way.
   * If a formula cannot hold even so, it never holds.
   */
  public Facts forProofs(Formula given) {
    return Facts.of(List.of(atoms.overApproximation(), given), solver);
  }

  /**
   * Facts for values that a render is likely to confirm: they reach no {@code error}.
   *
   * @param noFailures further facts, which count only if they can hold
   */
  Facts forProposals(Model model, List<Formula> given, List<Formula> noFailures) {
    List<Formula> certain = new ArrayList<>(given);
    certain.add(atoms.overApproximation().not());
    return firstThatCanHold(certain, List.of(model.guards(), noFailures));
  }

  /**
   * The certain facts, with the further lists dropped from the end until all can hold together. If
   * sources fail for all values, a render reports that.
   */
  private Facts firstThatCanHold(List<Formula> certain, List<List<Formula>> further) {
    List<Formula> all = new ArrayList<>(certain);
    further.forEach(all::addAll);
    Facts facts = Facts.of(all, solver);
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
    return node.warning(
        source,
        "this branch is left undecided, because the solver's time ran out",
        "raise timeLimit (--time-limit)");
  }

  /**
   * Sources to render, each with values that meet the assumption. Each of the given path conditions
   * holds in one of them, if any such values satisfy it.
   */
  public List<ParsedSources> samples(Model model, List<PathCondition> paths) {
    return Samples.of(
        this, model, List.of(assumed.holds(), assumed.evaluates(), atoms.wholeNumbers()), paths);
  }
}
