package dev.hashmark.maven.variants;

import dev.hashmark.diagnostic.Failure;
import dev.hashmark.maven.child.ChildBuild;
import dev.hashmark.maven.child.ChildRole;
import dev.hashmark.maven.child.ExportedJob;
import dev.hashmark.run.job.Job;
import dev.hashmark.variant.Build;
import dev.hashmark.variant.Variant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/**
 * The settings that each variant's executions have in its build. Child Mavens work them out, and go
 * no further than {@code initialize}.
 */
public final class VariantSettings implements AutoCloseable {
  private final Modules modules;

  /** By the variants' names, which is "" if none is declared. */
  private final Map<String, ChildBuild.Ending> endings = new LinkedHashMap<>();

  public VariantSettings(Modules modules) {
    this.modules = modules;
  }

  /**
   * The executions of a module in a variant. {@code hint} goes with the error if its build fails.
   */
  List<ExportedJob> of(String variant, MavenProject project, String hint) {
    ChildBuild.Ending ending = ending(variant);
    if (!ending.succeeded()) {
      throw new Failure(Modules.failure(variant, ending, hint));
    }
    return ending.all(ExportedJob.class, project);
  }

  /** How the child of a variant ended. It is run once, when it is first asked for. */
  ChildBuild.Ending ending(String variant) {
    return endings.computeIfAbsent(
        variant,
        name ->
            ChildBuild.temporary(
                    ChildRole.Purpose.SWITCH, name, modules.of(name), List.of("initialize"))
                .run(modules.session(), null));
  }

  /** The picked variant, or else all; less those that preprocess nothing. */
  public List<Build> builds(@Nullable String picked, String hint) {
    List<String> names = picked == null ? modules.variantNames() : modules.known(List.of(picked));
    List<Build> builds = new ArrayList<>();
    for (String name : names.isEmpty() ? List.of("") : names) {
      List<Job> jobs =
          resolve(
              modules.of(name).stream()
                  .flatMap(project -> of(name, project, hint).stream())
                  .toList());
      Variant variant =
          modules.projects().stream()
              .flatMap(project -> Modules.declaredBy(project).stream())
              .filter(each -> each.name().equals(name))
              .findFirst()
              .orElse(Variant.DEFAULT);
      if (!jobs.isEmpty()) {
        builds.add(new Build(variant, !names.isEmpty(), jobs));
      }
    }
    return builds;
  }

  /** The jobs, with the files of all modules named from one folder. */
  List<Job> resolve(List<ExportedJob> exported) {
    return exported.stream()
        .map(ExportedJob::resolve)
        .map(job -> job.with(job.folders().namedFrom(modules.folders().base())))
        .toList();
  }

  @Override
  public void close() {
    endings.values().forEach(ChildBuild.Ending::deleteFolders);
  }
}
