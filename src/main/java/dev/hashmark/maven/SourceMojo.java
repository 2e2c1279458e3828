package dev.hashmark.maven;

import static java.util.Objects.requireNonNullElse;

import dev.hashmark.diagnostic.Report;
import dev.hashmark.settings.Host;
import dev.hashmark.settings.Setting;
import dev.hashmark.settings.Settings;
import dev.hashmark.variant.Variant;
import dev.hashmark.variant.Variants;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.inject.Inject;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.build.BuildContext;
import org.jspecify.annotations.Nullable;

/** A goal that works on the sources of a project, for one of its variants or for all. */
abstract class SourceMojo extends SourceParameters {
  /** Does nothing. */
  @Parameter(property = "jcp.preprocess.skip")
  private boolean skip;

  /**
   * The things that the tree builds. Each {@code <variant>} has a {@code <name>}, {@code <vars>}
   * that go on top of the plugin's, and may have the {@code <release>} that {@code check} compiles
   * it at.
   */
  @Parameter private @Nullable List<VariantParameter> variants;

  /** The name of the variant to work on. The default is the first; {@code check} takes all. */
  @Parameter(property = "jcp.variant")
  private @Nullable String variant;

  @Parameter(defaultValue = "${project}", readonly = true, required = true)
  MavenProject project;

  @Parameter(defaultValue = "${session}", readonly = true, required = true)
  MavenSession session;

  @Parameter(defaultValue = "${mojoExecution}", readonly = true, required = true)
  MojoExecution execution;

  @Inject BuildContext buildContext;

  /** Does the goal's work, and returns what there is to say. */
  abstract Report run();

  @Override
  public final void execute() throws MojoFailureException {
    if (skip) {
      getLog().info("Skipped");
    } else {
      MavenLog.deliver(getLog(), this::run);
    }
  }

  final Variants variants() {
    List<Variant> declared = new ArrayList<>();
    for (VariantParameter each : requireNonNullElse(variants, List.<VariantParameter>of())) {
      declared.add(
          new Variant(
              requireNonNullElse(each.name, ""),
              requireNonNullElse(each.release, ""),
              texts(each.vars)));
    }
    String picked = variant == null || variant.isBlank() ? null : variant;
    // One name on the command line reaches every module, and some may have no variants.
    if (declared.isEmpty()
        && picked != null
        && session.getProjects() != null
        && session.getProjects().size() > 1) {
      getLog().warn("this module declares no variants, so jcp.variant is ignored");
      picked = null;
    }
    return new Variants(declared, picked);
  }

  final Host host() {
    ProjectVariables variables = new ProjectVariables(project, session.getUserProperties());
    return new Host(
        variables.provided(), variables.symbols(), SourceMojo.class.getClassLoader(), List.of());
  }

  /** The pom's settings, with these source folders unless it names its own. */
  final Settings settings(ProjectRoots roots, List<Path> otherwise) {
    return configured(roots)
        .over(
            Settings.in(roots.module())
                .withAll(Setting.SOURCES, otherwise.stream().map(Path::toString).toList()));
  }

  /** Tells an IDE of files that were written or removed. */
  final void refresh(List<Path> files) {
    files.forEach(file -> buildContext.refresh(file.toFile()));
  }
}
