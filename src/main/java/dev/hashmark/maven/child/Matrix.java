package dev.hashmark.maven.child;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Messages;
import dev.hashmark.diagnostic.Report;
import dev.hashmark.maven.pom.BuildDirectory;
import dev.hashmark.variant.Variant;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.maven.project.MavenProject;

/**
 * Has a child Maven build each of some variants in {@code target/variants/NAME}, and sums the
 * builds up in a table.
 */
public final class Matrix {
  public static final String BETWEEN_GOALS = ", \t\r\n";

  /** A variant's name becomes that of a folder, and a classifier. */
  private static final Pattern SAFE_NAME = Pattern.compile("[\\p{L}\\p{N}_][\\p{L}\\p{N}_.+-]*");

  /** The build of one variant. */
  public record Row(String variant, boolean passed, ChildOutcome outcome, Path log) {}

  private final Modules modules;
  private final boolean failOnWarning;
  private final Consumer<String> progress;
  private final List<Row> rows = new ArrayList<>();
  private final Messages messages = new Messages();

  /** With {@code failOnWarning}, a warning keeps all from being published. */
  public Matrix(Modules modules, boolean failOnWarning, Consumer<String> progress) {
    this.failOnWarning = failOnWarning;
    this.modules = modules;
    this.progress = progress;
  }

  /**
   * Builds the variants one after the other, and goes on after a failure. If the goals install or
   * deploy, that waits until all have passed.
   */
  public Report run(List<String> variants, List<String> goals) {
    PublishingGoals split = PublishingGoals.of(goals);
    return run(
        variants,
        goals,
        split.publishing().isEmpty() || variants.isEmpty()
            ? new PublishingPlan(Map.of(), List.of())
            : PublishingPlan.of(modules, variants, false, split));
  }

  /** The same, with the plan already made. */
  public Report run(List<String> variants, List<String> goals, PublishingPlan plan) {
    checkNames(variants);
    Map<String, ChildProcess> waiting = new LinkedHashMap<>();
    try {
      ChildProcess.inTurn(
          variants,
          variant -> start(variant, goals),
          (variant, process) -> {
            waiting.put(variant, process);
            progress.accept(
                "Building the variant "
                    + variant
                    + ", with its log in "
                    + modules.folders().name(logOf(variant)));
            addRow(variant, process.build().get(0));
            if (!process.waitsToPublish()) {
              waiting.remove(variant).close();
            }
          });
      if (!plan.modules().isEmpty()) {
        publish(waiting, plan);
      }
    } finally {
      waiting.values().forEach(ChildProcess::close);
    }
    table().forEach(line -> messages.add(Diagnostic.info(line)));
    return new Report(messages.list(), "Built " + Report.count(rows.size(), "variant"));
  }

  private void publish(Map<String, ChildProcess> waiting, PublishingPlan plan) {
    if (failOnWarning) {
      messages.addAll(plan.warnings());
      messages.failIfWarned(true);
    }
    if (messages.hasErrors()) {
      messages.add(Diagnostic.info("No variant was published"));
      return;
    }
    List<String> done = new ArrayList<>();
    for (Row row : List.copyOf(rows)) {
      progress.accept("Publishing the variant " + row.variant());
      ChildProcess process = waiting.get(row.variant());
      ChildOutcome outcome =
          process == null
              ? row.outcome()
              : process.publish(plan.modules().getOrDefault(row.variant(), Set.of()));
      if (!outcome.succeeded()) {
        messages.add(
            Modules.failure(
                row.variant(),
                outcome,
                done.isEmpty()
                    ? "no other variant was published"
                    : "these variants were published before it: " + String.join(", ", done)));
        rows.set(done.size(), new Row(row.variant(), false, row.outcome(), row.log()));
        return;
      }
      done.add(row.variant());
    }
    messages.addAll(plan.warnings());
  }

  public List<Row> rows() {
    return rows;
  }

  private static void checkNames(List<String> variants) {
    Set<String> folders = new HashSet<>();
    for (String variant : variants) {
      if (!SAFE_NAME.matcher(variant).matches()) {
        throw Variant.mistake(
            variant,
            "name",
            "it cannot be the name of a folder",
            "use only letters, digits and _ . + -");
      } else if (!folders.add(variant.toLowerCase(Locale.ROOT))) {
        throw Variant.mistake(
            variant,
            "name",
            "it differs from another only in case, so on Windows and macOS they would share a folder",
            "rename one");
      }
    }
  }

  private ChildProcess start(String variant, List<String> goals) {
    String folder = BuildDirectory.VARIANTS + "/" + variant;
    ChildBuild build =
        new ChildBuild(ChildRole.Purpose.MATRIX, variant, folder, modules.of(variant), goals);
    return ChildProcess.start(build, List.of(), modules.session(), logOf(variant));
  }

  /** The log lies beside the variant's folder, where its own clean does not reach. */
  private Path logOf(String variant) {
    MavenProject owner =
        modules.projects().size() == 1
            ? modules.projects().get(0)
            : modules.session().getTopLevelProject();
    return new BuildDirectory(owner)
        .path()
        .resolve(BuildDirectory.VARIANTS)
        .resolve(variant + ".log");
  }

  private void addRow(String variant, ChildOutcome outcome) {
    List<MavenProject> projects = modules.of(variant);
    for (MavenProject project : projects) {
      for (Diagnostic warning : outcome.warnings(project)) {
        Diagnostic tagged = warning.withMessage(warning.message() + " [variant " + variant + "]");
        messages.add(modules.folders().rename(tagged, project.getBasedir().toPath()));
      }
    }
    Optional<Diagnostic> error =
        outcome.succeeded()
            ? Modules.wrongVariant(variant, outcome, projects)
            : Optional.of(Modules.failure(variant, outcome, null));
    error.ifPresent(messages::add);
    rows.add(new Row(variant, error.isEmpty(), outcome, logOf(variant)));
  }

  private List<String> table() {
    List<List<String>> cells =
        new ArrayList<>(
            List.of(List.of("Variant", "Result", "Tests", "Failed", "Time", "Jar or log")));
    for (Row row : rows) {
      List<String> files = filesOf(row);
      cells.add(
          List.of(
              row.variant(),
              row.passed() ? "passed" : "FAILED",
              Integer.toString(row.outcome().testsRun()),
              Integer.toString(row.outcome().failedTests().size()),
              String.format(Locale.ROOT, "%.1f s", row.outcome().time().toMillis() / 1000.0),
              files.get(0)));
      files.stream().skip(1).forEach(file -> cells.add(List.of("", "", "", "", "", file)));
    }
    int nameWidth = cells.stream().mapToInt(line -> line.get(0).length()).max().orElseThrow();
    return cells.stream()
        .map(line -> String.format("%-" + nameWidth + "s  %-6s  %5s  %6s  %7s  %s", line.toArray()))
        .toList();
  }

  /** The main artifact of each module, or else the log. */
  private List<String> filesOf(Row row) {
    List<Path> jars =
        modules.projects().stream()
            .flatMap(project -> row.outcome().all(BuiltModule.class, project).stream())
            .flatMap(built -> built.archives().stream())
            .filter(archive -> archive.classifier().isEmpty())
            .map(archive -> Path.of(archive.file()))
            .toList();
    return (row.passed() && !jars.isEmpty() ? jars : List.of(row.log()))
        .stream().map(modules.folders()::name).toList();
  }
}
