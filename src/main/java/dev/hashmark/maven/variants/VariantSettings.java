package dev.hashmark.maven.variants;

import static java.util.Objects.requireNonNull;

import dev.hashmark.diagnostic.Failure;
import dev.hashmark.maven.child.ChildBuild;
import dev.hashmark.maven.child.ChildOutcome;
import dev.hashmark.maven.child.ChildRole;
import dev.hashmark.maven.child.ExportedJob;
import dev.hashmark.maven.pom.PluginSetup;
import dev.hashmark.run.job.Job;
import dev.hashmark.variant.Build;
import dev.hashmark.variant.Variant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/**
 * The settings that each variant's executions have in its build. Child Mavens work them out, and go
 * no further than {@code initialize}. A variant's name is null if none is declared.
 */
public final class VariantSettings implements AutoCloseable {
  private final Modules modules;
  private final ChildPool pool;
  private final AlikeVariants alike;

  /** By the variants that a child was started for. Those that build alike go by the first one's. */
  private final Map<@Nullable String, Supplier<ChildOutcome>> children = new LinkedHashMap<>();

  /** {@code threads} is the most children to run at once. */
  public VariantSettings(Modules modules, int threads) {
    this.modules = modules;
    this.pool = new ChildPool(modules.session(), threads, text -> {});
    this.alike = new AlikeVariants(modules.session());
  }

  AlikeVariants alike() {
    return alike;
  }

  /**
   * Starts the children for the picked variant, or else for all, and returns the variants' names.
   */
  List<@Nullable String> start(@Nullable String picked) {
    List<String> declared = modules.selected(picked);
    List<@Nullable String> names =
        declared.isEmpty() ? Collections.singletonList(null) : new ArrayList<>(declared);
    names.forEach(this::servedBy);
    return names;
  }

  /** The variant whose child serves this one. It is started if there is none. */
  private @Nullable String servedBy(@Nullable String variant) {
    for (String other : children.keySet()) {
      if (Objects.equals(other, variant) || alike.buildAlike(other, variant)) {
        return other;
      }
    }
    ChildBuild build =
        ChildBuild.temporary(
            ChildRole.Purpose.SETTINGS, variant, modules.of(variant), List.of("initialize"));
    children.put(variant, pool.start(build, String.valueOf(variant)));
    return variant;
  }

  private ChildOutcome outcome(@Nullable String variant) {
    return requireNonNull(children.get(servedBy(variant))).get();
  }

  /** The executions of a variant in all modules, as far as its child got. */
  List<ExportedJob> of(@Nullable String variant) {
    return variant == null || variant.equals(servedBy(variant))
        ? outcome(variant).all(ExportedJob.class)
        : alike.jobsFor(variant, outcome(variant));
  }

  /**
   * The executions of a variant in one module. {@code hint} goes with the error if its build fails.
   */
  List<ExportedJob> of(@Nullable String variant, MavenProject project, String hint) {
    if (!outcome(variant).succeeded()) {
      throw new Failure(Modules.failure(variant, outcome(variant), hint));
    }
    return of(variant).stream()
        .filter(job -> job.module().equals(PluginSetup.key(project)))
        .toList();
  }

  /** The picked variant, or else all; less those that preprocess nothing. */
  public List<Build> builds(@Nullable String picked, String hint) {
    List<Build> builds = new ArrayList<>();
    for (String name : start(picked)) {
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
        builds.add(new Build(variant, name != null, jobs));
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
    // All must have ended first, since one may be making the folder that another leaves empty.
    children.values().stream().map(Supplier::get).toList().forEach(ChildOutcome::deleteFolders);
  }
}
