package dev.hashmark.maven.child;

import dev.hashmark.check.Check;
import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Report;
import dev.hashmark.logic.Solver;
import dev.hashmark.maven.pom.PluginSetup;
import dev.hashmark.maven.pom.ProjectRoots;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/**
 * Maven's {@code check}.
 *
 * @param derive whether to add variants until every branch is taken
 * @param threads the most variants to build at once
 * @param reportFile where a module's HTML report goes
 */
public record BuildCheck(
    Modules modules,
    CheckPhase phase,
    boolean derive,
    int threads,
    Function<MavenProject, Path> reportFile) {
  /** Checks the picked variant, or else all. */
  public Report run(@Nullable String picked, Solver solver, Consumer<String> progress) {
    Check.Scope scope =
        new Check.Scope(
            modules.folders().base(),
            modules.projects().stream().map(this::module).toList(),
            modules.projects().size() == modules.session().getAllProjects().size(),
            modules.selected(picked),
            picked == null);
    try (VariantSettings settings = new VariantSettings(modules)) {
      MavenInputs inputs = new MavenInputs(modules);
      Check.Deriving deriving =
          derive ? new Check.Deriving(settings.builds(picked, null), inputs, inputs::flags) : null;
      List<String> options = derive ? List.of("-D" + ChildRole.DERIVES) : List.of();
      Report report =
          new Check(scope, solver, deriving)
              .run(
                  new ChildBuilder(modules, settings, phase, options, threads, progress), progress);
      return new Report(
          Stream.concat(report.messages().stream(), Stream.of(Diagnostic.info(phase.caveat())))
              .toList(),
          report.success());
    }
  }

  private Check.Module module(MavenProject project) {
    boolean getsReport =
        !project.getPackaging().equals("pom")
            && (PluginSetup.of(project).isUsed() || modules.projects().size() == 1);
    return new Check.Module(
        PluginSetup.key(project),
        project.getBasedir().toPath(),
        Modules.declaredBy(project),
        new ProjectRoots(project, false)::isBuilt,
        getsReport ? reportFile.apply(project) : null);
  }
}
