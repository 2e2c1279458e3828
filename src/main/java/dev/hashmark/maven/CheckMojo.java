package dev.hashmark.maven;

import dev.hashmark.check.Checker;
import dev.hashmark.check.Compilation;
import dev.hashmark.diagnostic.Problem;
import dev.hashmark.diagnostic.Report;
import dev.hashmark.run.job.Folders;
import dev.hashmark.source.Encodings;
import dev.hashmark.variant.VariantJobs;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.inject.Inject;
import org.apache.maven.artifact.DependencyResolutionRequiredException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.eclipse.aether.RepositorySystem;

/**
 * Renders every variant of the main sources and compiles it in memory, and fails if any has an
 * error. It warns of branches that no variant takes, and leaves the build's own output alone.
 */
@Mojo(
    name = "check",
    defaultPhase = LifecyclePhase.VERIFY,
    requiresDependencyResolution = ResolutionScope.COMPILE,
    threadSafe = true)
public final class CheckMojo extends SourceMojo {
  /** Where to write the HTML report. */
  @Parameter(
      property = "jcp.check.report",
      defaultValue = "${project.build.directory}/hashmark/check.html")
  private File report;

  @Inject private RepositorySystem repositorySystem;

  @Override
  Report run() {
    ProjectRoots roots = new ProjectRoots(project, false);
    List<Path> original = roots.original();
    VariantJobs jobs = new VariantJobs(variants(), settings(roots, original), host());
    Folders folders = jobs.current().folders();
    if (folders.sources().isEmpty()) {
      return new Report(List.of(), "No sources to check");
    }
    List<Path> others =
        original.stream()
            .filter(
                root ->
                    Stream.concat(folders.sources().stream(), Stream.of(folders.target()))
                        .noneMatch(folder -> ProjectRoots.same(folder, root)))
            .toList();
    CompilerSetup setup = CompilerSetup.of(project, session.getUserProperties());
    List<Path> processors =
        new ProcessorResolver(repositorySystem, session.getRepositorySession(), project)
            .resolve(setup.processorArtifacts());
    Compilation compilation =
        new Compilation(
            others,
            classPath(),
            processors,
            setup.level(),
            setup.options(),
            setup.excluded(),
            Encodings.named(encoding()));
    return new Checker(jobs, compilation).run(report.toPath());
  }

  /**
   * The project's own classes are left out: they are one variant's, and would hide what another
   * lacks.
   */
  private List<Path> classPath() {
    try {
      return project.getCompileClasspathElements().stream()
          .filter(entry -> !entry.equals(project.getBuild().getOutputDirectory()))
          .map(Path::of)
          .toList();
    } catch (DependencyResolutionRequiredException e) {
      throw new Problem(String.valueOf(e.getMessage()));
    }
  }
}
