package dev.hashmark.gradle;

import dev.hashmark.diagnostic.Report;
import dev.hashmark.job.Job;
import dev.hashmark.settings.Settings;
import dev.hashmark.variant.Build;
import dev.hashmark.variant.Variant;
import dev.hashmark.variant.Variants;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.gradle.api.logging.LogLevel;
import org.gradle.api.provider.MapProperty;
import org.gradle.api.tasks.Internal;
import org.gradle.api.tasks.SourceSet;
import org.gradle.api.tasks.TaskAction;
import org.gradle.api.tasks.UntrackedTask;

/** A task that works on all source sets of a project, for several variants at once. */
@UntrackedTask(because = "it is run for what it prints, or rewrites the sources")
public abstract class AllVariantsTask extends VariantTask {
  /** The Java folders of each source set, by its name. */
  @Internal
  protected abstract MapProperty<String, Set<File>> getSourceSets();

  abstract Report run(Variants variants, Settings settings);

  @TaskAction
  protected void execute() {
    GradleLog.deliver(getLogger(), LogLevel.LIFECYCLE, () -> run(variants(), settings()));
  }

  /**
   * The jobs of some variants, for the folders that people write. A variant with none is left out.
   */
  final List<Build> builds(List<Variant> selected) {
    boolean declared = variants().areDeclared();
    return selected.stream()
        .map(variant -> new Build(variant, declared, jobs(variant)))
        .filter(build -> !build.jobs().isEmpty())
        .toList();
  }

  final List<Job> jobs(Variant variant) {
    Path build = getBuildFolder().get().getAsFile().toPath();
    List<Job> jobs = new ArrayList<>();
    getSourceSets()
        .get()
        .forEach(
            (name, folders) ->
                job(
                        variant,
                        folders.stream()
                            .filter(folder -> !folder.toPath().startsWith(build))
                            .toList(),
                        name.equals(SourceSet.MAIN_SOURCE_SET_NAME),
                        build.resolve("preprocessed/" + name))
                    .map(job -> job.with(job.folders().namedFrom(getRootFolder().get().toPath())))
                    .ifPresent(jobs::add));
    return jobs;
  }

  /** Prints what the task was run for, even under {@code --quiet}. */
  final void print(String text) {
    if (!text.isEmpty()) {
      getLogger().quiet(text.substring(0, text.length() - (text.endsWith("\n") ? 1 : 0)));
    }
  }
}
