package dev.hashmark.maven.variants;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Messages;
import dev.hashmark.diagnostic.Problem;
import dev.hashmark.diagnostic.Report;
import dev.hashmark.maven.child.BuildLog;
import dev.hashmark.maven.child.BuiltModule;
import dev.hashmark.maven.child.ChildBuild;
import dev.hashmark.maven.child.ChildRole;
import dev.hashmark.maven.child.Outbox;
import dev.hashmark.maven.pom.BuildDirectory;
import dev.hashmark.variant.Variant;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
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
  /** A variant's name becomes that of a folder, and a classifier. */
  private static final Pattern SAFE_NAME = Pattern.compile("[\\p{L}\\p{N}_][\\p{L}\\p{N}_.+-]*");

  /** The build of one variant. */
  public record Row(String variant, boolean passed, ChildBuild.Ending ending, Path log) {}

  private final Modules modules;
  private final Consumer<String> progress;
  private final List<Row> rows = new ArrayList<>();
  private final Messages messages = new Messages();

  public Matrix(Modules modules, Consumer<String> progress) {
    this.modules = modules;
    this.progress = progress;
  }

  /** Builds the variants one after the other, and goes on after a failure. */
  public Report run(List<String> variants, List<String> goals) {
    checkNames(variants);
    variants.forEach(variant -> build(variant, goals));
    if (goals.contains("install") || goals.contains("deploy")) {
      warnOfSharedVersions();
    }
    table().forEach(line -> messages.add(Diagnostic.info(line)));
    return new Report(messages.list(), "Built " + Report.count(rows.size(), "variant"));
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

  private void build(String variant, List<String> goals) {
    List<MavenProject> projects = modules.of(variant);
    String folder = BuildDirectory.VARIANTS + "/" + variant;
    MavenProject owner =
        modules.projects().size() == 1 ? projects.get(0) : modules.session().getTopLevelProject();
    // The log lies beside the folder, where the variant's own clean does not reach.
    Path log = new BuildDirectory(owner).path().resolve(folder + ".log");
    progress.accept(
        "Building the variant " + variant + ", with its log in " + modules.folders().name(log));
    ChildBuild.Ending ending =
        new ChildBuild(ChildRole.Purpose.MATRIX, variant, folder, projects, goals, "")
            .run(modules.session(), log);
    for (MavenProject project : projects) {
      ending
          .all(Outbox.Warnings.class, project)
          .forEach(
              letter ->
                  letter
                      .messages()
                      .forEach(
                          warning ->
                              messages.add(
                                  modules.relative(
                                      project,
                                      warning.withMessage(
                                          warning.message() + " [variant " + variant + "]")))));
    }
    Optional<Diagnostic> error =
        ending.succeeded()
            ? Modules.wrongVariant(variant, ending, projects)
            : Optional.of(Modules.failure(variant, ending, ""));
    error.ifPresent(messages::add);
    rows.add(new Row(variant, error.isEmpty(), ending, log));
  }

  private void warnOfSharedVersions() {
    Map<String, String> owners = new HashMap<>();
    for (Row row : rows) {
      for (BuiltModule built : row.ending().all(BuiltModule.class)) {
        String id = built.module() + ":" + built.version();
        String earlier =
            row.passed() && !built.variant().isEmpty() && !built.archives().isEmpty()
                ? owners.put(id, row.variant())
                : null;
        if (earlier != null) {
          messages.add(
              Diagnostic.warning(
                  "",
                  "the variant "
                      + Problem.quote(row.variant())
                      + " has replaced "
                      + Problem.quote(earlier)
                      + " in the repository, since both are "
                      + id,
                  "give each variant its own version through a property, or bind matrix to a phase to attach them with classifiers"));
        }
      }
    }
  }

  private List<String> table() {
    List<List<String>> cells =
        new ArrayList<>(
            List.of(List.of("Variant", "Result", "Tests", "Failed", "Time", "Jar or log")));
    for (Row row : rows) {
      BuildLog.Tests tests = row.ending().log().tests();
      List<String> files = filesOf(row);
      cells.add(
          List.of(
              row.variant(),
              row.passed() ? "passed" : "FAILED",
              Integer.toString(tests.run()),
              Integer.toString(tests.failed()),
              String.format(Locale.ROOT, "%.1f s", row.ending().time().toMillis() / 1000.0),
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
            .flatMap(project -> row.ending().all(BuiltModule.class, project).stream())
            .flatMap(built -> built.archives().stream())
            .filter(archive -> archive.classifier().isEmpty())
            .map(archive -> Path.of(archive.file()))
            .toList();
    return (row.passed() && !jars.isEmpty() ? jars : List.of(row.log()))
        .stream().map(modules.folders()::name).toList();
  }
}
