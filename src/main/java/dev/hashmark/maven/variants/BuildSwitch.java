package dev.hashmark.maven.variants;

import dev.hashmark.diagnostic.Failure;
import dev.hashmark.diagnostic.Report;
import dev.hashmark.maven.child.ChildBuild;
import dev.hashmark.maven.child.ChildRole;
import dev.hashmark.maven.child.ExportedJob;
import dev.hashmark.rewrite.Switcher;
import dev.hashmark.run.job.Job;
import dev.hashmark.variant.Variant;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/**
 * Maven's {@code switch}. A child Maven works out each variant's settings as its build would, and
 * the switch is proved with those.
 */
public final class BuildSwitch {
  private BuildSwitch() {}

  /**
   * Switches all modules together.
   *
   * @param picked the variant to switch to, or null for the first
   * @param rewritten is told of the files that changed
   */
  public static Report run(
      Modules modules,
      @Nullable String picked,
      Switcher.Mode mode,
      boolean failOnWarning,
      Consumer<List<Path>> rewritten) {
    List<String> names = modules.variantNames();
    String chosen =
        picked != null
            ? modules.known(List.of(picked)).get(0)
            : names.isEmpty() ? "" : names.get(0);
    List<ChildBuild.Ending> endings = new ArrayList<>();
    List<ExportedJob> shown = new ArrayList<>();
    List<ExportedJob> others = new ArrayList<>();
    try {
      for (String variant : names.isEmpty() ? List.of("") : names) {
        List<MavenProject> projects = modules.of(variant);
        ChildBuild.Ending ending =
            ChildBuild.temporary(ChildRole.Purpose.SWITCH, variant, projects, "initialize")
                .run(modules.session(), null);
        endings.add(ending);
        if (!ending.succeeded()) {
          throw new Failure(Modules.failure(variant, ending, "no file was changed"));
        }
        for (MavenProject project : projects) {
          String wanted =
              picked != null
                  ? picked
                  : Modules.declaredBy(project).stream()
                      .map(Variant::name)
                      .findFirst()
                      .orElse(chosen);
          // A module that lacks the variant is left as it is.
          if (modules.of(wanted).contains(project)) {
            (variant.equals(wanted) ? shown : others)
                .addAll(ending.all(ExportedJob.class, project));
          }
        }
      }
      // A file that several executions read should look as the compiler gets it.
      shown.sort(Comparator.comparing(job -> !job.compiled()));
      Switcher switcher =
          new Switcher(chosen.isEmpty() ? Variant.DEFAULT.name() : chosen, mode, failOnWarning);
      Report report = switcher.run(resolve(shown, modules), resolve(others, modules));
      rewritten.accept(switcher.rewritten());
      return report;
    } finally {
      endings.forEach(ChildBuild.Ending::deleteFolders);
    }
  }

  private static List<Job> resolve(List<ExportedJob> exported, Modules modules) {
    return exported.stream()
        .map(ExportedJob::resolve)
        .map(job -> job.with(job.folders().namedFrom(modules.folders().base())))
        .toList();
  }
}
