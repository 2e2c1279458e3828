package dev.hashmark.maven;

import static java.util.Objects.requireNonNullElse;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Report;
import dev.hashmark.run.CompletedRun;
import dev.hashmark.run.Pipeline;
import dev.hashmark.run.job.Folders;
import dev.hashmark.run.job.Job;
import dev.hashmark.run.job.Progress;
import dev.hashmark.run.select.WriteGuard;
import dev.hashmark.settings.JobResolver;
import dev.hashmark.settings.Setting;
import dev.hashmark.settings.Settings;
import dev.hashmark.variant.Variants;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.inject.Inject;
import org.apache.maven.plugin.logging.Log;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;
import org.sonatype.plexus.build.incremental.BuildContext;
import org.sonatype.plexus.build.incremental.DefaultBuildContext;

/**
 * Preprocesses the sources into the target, and makes the target the compile root in their place.
 */
@Mojo(name = "preprocess", defaultPhase = LifecyclePhase.GENERATE_SOURCES, threadSafe = true)
public class PreprocessMojo extends SourceMojo {
  /** Works on the test roots, and writes to {@code targetTest}. */
  @Parameter private boolean useTestSources;

  /**
   * Takes the source folders out of the compile roots, and adds the target. The default is true;
   * turn it off for resources, or to build several targets from one tree.
   */
  @Parameter private @Nullable Boolean replaceSources;

  /** Passes over roots of the project that do not exist, with no warning. */
  @Parameter private boolean ignoreMissingSources;

  /** The older interface, which IDEs implement and the build context passes its calls to. */
  @Inject private BuildContext ideContext;

  boolean isForTests() {
    return useTestSources;
  }

  @Override
  Report run() {
    ProjectRoots roots = new ProjectRoots(project, isForTests());
    Variants variants = variants();
    Settings settings = variants.current().applyTo(configured(roots));
    if (!settings.has(Setting.SOURCES)) {
      List<Path> inputs =
          roots.inputsFor(settings.resolve(settings.text(Setting.TARGET, ""))).stream()
              .filter(root -> !ignoreMissingSources || Files.isDirectory(root))
              .toList();
      if (inputs.isEmpty() && ignoreMissingSources) {
        return new Report(
            List.of(Diagnostic.warning("", "the project has no source folder", "")),
            "Nothing to preprocess");
      }
      settings = settings.withAll(Setting.SOURCES, inputs.stream().map(Path::toString).toList());
    }
    Job job = JobResolver.resolve(settings, host());
    Path target = job.folders().target();
    job =
        job.ownedBy(
            new Job.Execution(
                requireNonNullElse(execution.getExecutionId(), "default"),
                roots.stateFolder(target)));
    if (job.policy().clearTarget()) {
      new WriteGuard(new Folders(roots.module(), roots.declared(), target), List.of())
          .checkClearable();
    }
    CompletedRun run = Pipeline.run(job, new Waiting(getLog()));
    refresh(run.written());
    refresh(run.removed());
    // Outside an IDE the build context would only log each message a second time.
    if (!ideContext.getClass().equals(DefaultBuildContext.class)) {
      IdeMarkers.update(buildContext, job.folders().base(), run);
    }
    Report report = run.report(variants.mention());
    if (replacesRoots(replaceSources) && !report.failed() && !job.policy().dryRun()) {
      roots.replace(job.folders().sources(), target);
    }
    return report;
  }

  private record Waiting(Log log) implements Progress {
    @Override
    public void waiting(Path target) {
      log.info(Progress.waitingFor(target));
    }
  }
}
