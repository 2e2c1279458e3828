package dev.hashmark.logic;

import static dev.hashmark.logic.Formula.Constant.FALSE;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Position;
import dev.hashmark.job.ParsedSources;
import dev.hashmark.job.SourceFile;
import dev.hashmark.program.Node;
import dev.hashmark.program.Program;
import dev.hashmark.source.Source;
import dev.hashmark.variant.Build;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;

/**
 * What the symbolic execution of some sources has found: when each branch is live, and which values
 * make them fail.
 */
public final class Model {
  private final List<Build> builds;
  private final List<ParsedSources> sources;
  private final List<PathCondition> paths = new ArrayList<>();
  private final Formula valuesStay = Formula.unknown();
  private final Bounds bounds = new Bounds();
  private final List<Formula> guards = new ArrayList<>();
  private final List<Formula> failures = new ArrayList<>();
  private final Set<Branch> guarding = new HashSet<>();
  private final Set<String> guardLines = new HashSet<>();
  private final Map<Input, List<Formula>> needs = new HashMap<>();
  private final Map<String, Use> otherVariables = new TreeMap<>();
  private final Set<Path> included = new HashSet<>();
  private final Set<SourceFile> shared = new HashSet<>();
  private final Map<Path, ReadFile> files = new TreeMap<>();
  private final Map<Integer, Position> unmodelled = new TreeMap<>();
  private final Set<Diagnostic> unfollowedIncludes = new LinkedHashSet<>();
  private final UnfollowedReads unfollowedReads = new UnfollowedReads();
  private final Map<Branch, Condition> conditions = new HashMap<>();

  /** What a variable is used as. Each constant allows fewer values than the one before. */
  enum Use {
    ANY,
    TEXT,
    PATH
  }

  /** A file that was read, and the sources of the first job that read it. */
  public record ReadFile(Program program, ParsedSources sources) {}

  Model(List<Build> builds, List<ParsedSources> sources) {
    this.builds = builds;
    this.sources = sources;
  }

  /** The builds that it stands for, which all read the same files in the same way. */
  public List<Build> builds() {
    return builds;
  }

  /** The sources of each job of the first build. */
  public List<ParsedSources> sources() {
    return sources;
  }

  public List<PathCondition> paths() {
    return paths;
  }

  /**
   * A switch in the formulas. Where it holds, a variable that a loop may set still has its earlier
   * value, as it does in the first round.
   */
  Formula valuesStay() {
    return valuesStay;
  }

  boolean mayDependOnLoop(PathCondition path) {
    return path.formula().inputs().containsAll(valuesStay.inputs());
  }

  Bounds bounds() {
    return bounds;
  }

  /** For each {@code error} directive, the formula that it is not reached. */
  public List<Formula> guards() {
    return guards;
  }

  /**
   * Formulas that all hold if no condition reads an unset variable, or a value of the wrong type.
   */
  public List<Formula> noFailures() {
    return failures;
  }

  /** Whether a branch holds an {@code error} directive. */
  public boolean isGuarding(Branch branch) {
    return guarding.contains(branch);
  }

  /** Whether an error comes from an {@code error} directive. */
  public boolean isFromGuard(Diagnostic error) {
    return guardLines.contains(error.at().file() + ":" + error.at().line());
  }

  /** The path condition of each place where an input must be set. */
  public List<Formula> needsOf(Input input) {
    return needs.getOrDefault(input, List.of());
  }

  /** The variables that macros, paths and other directives than conditions need. */
  Map<String, Use> otherVariables() {
    return otherVariables;
  }

  void uses(String variable, Use use) {
    otherVariables.merge(variable, use, BinaryOperator.maxBy(Use::compareTo));
  }

  /** Whether the renders of other files may depend on that of a source file. */
  public boolean isShared(SourceFile file) {
    return shared.contains(file);
  }

  /** The sources and the files that they include. */
  public Map<Path, ReadFile> files() {
    return files;
  }

  /** The files that a source includes or evaluates. */
  public Set<Path> includedFiles() {
    return included;
  }

  /**
   * For the position of each job that has one, its first directive that may set any variable: an
   * {@code action}, or an {@code include} of an unknown file. Nothing after that is proved.
   */
  Map<Integer, Position> unmodelled() {
    return unmodelled;
  }

  /** A place that may read a file in a way that the model does not have. */
  Optional<Position> unfollowedReadOf(Path file) {
    return unfollowedReads.of(file, included.contains(file));
  }

  boolean readsFilesOrActs() {
    return !included.isEmpty() || !unmodelled.isEmpty() || !unfollowedReads.isEmpty();
  }

  UnfollowedReads unfollowedReads() {
    return unfollowedReads;
  }

  /** A warning at each include whose file is not known. */
  Set<Diagnostic> unfollowedIncludes() {
    return unfollowedIncludes;
  }

  /** The conditions of directives, each under the {@link Branch#at} of its node. */
  public Map<Branch, Condition> conditions() {
    return conditions;
  }

  void addCondition(Source source, Node node, Condition condition) {
    conditions.merge(Branch.at(source, node), condition, Model::either);
  }

  /**
   * Joins the formulas of a condition that was executed twice, as in a file that is included twice.
   * Either may apply.
   */
  public static Condition either(Condition one, Condition other) {
    return isSame(one, other) ? one : one.orElse(other, Formula.unknown());
  }

  private static boolean isSame(Condition one, Condition other) {
    List<Condition> operands = one.operands();
    return operands.isEmpty()
        ? one.formula() == other.formula()
        : operands.size() == other.operands().size()
            && IntStream.range(0, operands.size())
                .allMatch(i -> isSame(operands.get(i), other.operands().get(i)));
  }

  void addGuard(Source source, Node node, Formula reached, Collection<Branch> around) {
    guards.add(reached.not());
    guardLines.add(source.name() + ":" + node.line());
    guarding.addAll(around);
  }

  void failsIf(Formula formula) {
    if (formula != FALSE) {
      failures.add(formula.not());
    }
  }

  void needs(Input input, Formula when) {
    needs.computeIfAbsent(input, key -> new ArrayList<>()).add(when);
    failsIf(when.and(Formula.is(input, Optional.empty())));
  }

  void share(SourceFile file) {
    shared.add(file);
  }
}
