package dev.hashmark.maven;

import static java.util.Objects.requireNonNullElse;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Problem;
import dev.hashmark.diagnostic.Report;
import dev.hashmark.io.SafeFiles;
import dev.hashmark.maven.child.BuiltModule;
import dev.hashmark.maven.child.Matrix;
import dev.hashmark.maven.child.Modules;
import dev.hashmark.maven.child.VariantChoice;
import dev.hashmark.maven.pom.BuildDirectory;
import dev.hashmark.maven.pom.PluginSetup;
import dev.hashmark.settings.Flag;
import dev.hashmark.variant.Variant;
import dev.hashmark.variant.Variants;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import javax.inject.Inject;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProjectHelper;
import org.jspecify.annotations.Nullable;

/**
 * Has Maven build and test every variant, each in {@code target/variants/NAME}, and ends with a
 * table. Bound to a phase, it builds the variants other than the current one, and attaches their
 * jars with their names as classifiers.
 */
@Mojo(name = "matrix", defaultPhase = LifecyclePhase.PACKAGE, aggregator = true, threadSafe = true)
public final class MatrixMojo extends ReactorMojo {
  private static final Set<String> COMPANIONS = Set.of("sources", "javadoc");

  /** The phases and goals to run for each variant, with blanks or commas between them. */
  @Parameter(property = "jcp.goals", defaultValue = "verify")
  private String goals;

  /** The names of the variants to build, with commas between them. The default is all. */
  @Parameter(property = "jcp.variants")
  private @Nullable String only;

  @Inject private MavenProjectHelper projectHelper;

  /**
   * The name of the variant to build, if {@code only} is not given and the goal is on the command
   * line. The default is all.
   */
  @Parameter(property = "jcp.variant")
  private @Nullable String variant;

  @Override
  Report run(Modules modules) {

    boolean bound = execution.getSource() != MojoExecution.Source.CLI;
    if (bound && (modules.haveNoCode() || modules.variantNames().isEmpty())) {
      return new Report(List.of(), "No variants to build");
    }
    if (modules.variantNames().isEmpty()) {
      throw new Problem(
          "matrix needs variants, and none is declared",
          "add <variants> to the plugin's <configuration>");
    }
    List<String> names =
        new ArrayList<>(
            modules.known(
                Flag.split(
                    requireNonNullElse(only, bound ? "" : requireNonNullElse(variant, "")), ",")));
    if (names.isEmpty()) {
      names.addAll(modules.variantNames());
    }
    if (bound) {
      names.remove(currentVariant());
      names.stream()
          .filter(name -> COMPANIONS.contains(name) || name.equals("tests"))
          .forEach(
              name -> {
                throw Variant.mistake(
                    name,
                    "name",
                    "as a classifier it would replace another jar",
                    "rename the variant");
              });
    }
    Matrix matrix = new Matrix(modules, getLog()::info);
    Report report = matrix.run(names.stream().distinct().toList(), Flag.split(goals, ", \t\r\n"));
    if (bound && !report.failed()) {
      matrix.rows().forEach(this::attach);
    }
    return report;
  }

  private String currentVariant() {
    PluginSetup setup = PluginSetup.of(project);
    return new Variants(setup.variants(), VariantChoice.askedOf(setup, session)).current().name();
  }

  private void attach(Matrix.Row row) {
    List<BuiltModule.Archive> archives =
        row.outcome().all(BuiltModule.class, project).stream()
            .flatMap(built -> built.archives().stream())
            .filter(
                archive ->
                    archive.classifier().isEmpty() || COMPANIONS.contains(archive.classifier()))
            .filter(archive -> !archive.type().endsWith(".asc"))
            .toList();
    if (archives.isEmpty()) {
      log(
          Diagnostic.warning(
              "",
              "the variant " + Problem.quote(row.variant()) + " made no jar to attach",
              "let <goals> reach the package phase"));
    }
    for (BuiltModule.Archive archive : archives) {
      String classifier =
          row.variant() + (archive.classifier().isEmpty() ? "" : "-" + archive.classifier());
      Path copy =
          new BuildDirectory(project)
              .path()
              .resolve(
                  project.getBuild().getFinalName()
                      + "-"
                      + classifier
                      + archive.file().substring(archive.file().lastIndexOf('.')));
      try {
        SafeFiles.replace(copy, Files.readAllBytes(Path.of(archive.file())));
      } catch (IOException e) {
        throw Problem.io("write", copy, e);
      }
      projectHelper.attachArtifact(
          project,
          archive.classifier().isEmpty() ? archive.type() : "jar",
          classifier,
          copy.toFile());
    }
  }
}
