package dev.hashmark.gradle;

import dev.hashmark.diagnostic.Report;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.gradle.api.Plugin;
import org.gradle.api.Project;
import org.gradle.api.logging.LogLevel;
import org.gradle.api.plugins.JavaPlugin;
import org.gradle.api.provider.Provider;
import org.gradle.api.tasks.SourceSetContainer;
import org.gradle.api.tasks.TaskContainer;

/** Preprocesses a Java project, and builds its variants. */
public final class HashmarkPlugin implements Plugin<Project> {
  static final String GROUP = "Hashmark";
  static final String SWITCH = "switchVariant";
  static final String RETIRE = "retire";

  @Override
  public void apply(Project project) {
    project.getPluginManager().apply(JavaPlugin.class);
    HashmarkExtension block = project.getExtensions().create("hashmark", HashmarkExtension.class);
    ProjectVariants variants = new ProjectVariants(project, block);
    OrdinaryBuild ordinary = new OrdinaryBuild(variants);
    List<VariantBuild> builds = new ArrayList<>();
    setDefaults(block, project, ordinary);
    project.getTasks().withType(VariantTask.class).configureEach(variants::configure);
    ordinary.wire();
    block
        .getVariants()
        .all(
            variant -> {
              variants.add(variant);
              builds.add(VariantBuild.register(variants, ordinary, variant));
            });
    registerCommands(project, ordinary, builds);
    // No provider can make a level win over the script's, copy a task's plain properties, or add a
    // publication.
    // The second callback comes after those that the script has added itself.
    project.afterEvaluate(
        evaluated -> evaluated.afterEvaluate(again -> finish(variants, ordinary, builds)));
  }

  private static void setDefaults(
      HashmarkExtension block, Project project, OrdinaryBuild ordinary) {
    SettingValues.setDefaults(block, project);
    Provider<String> encoding =
        project.provider(
            () -> ordinary.compile(ordinary.sourceSet(true)).get().getOptions().getEncoding());
    block.getSourceEncoding().convention(encoding);
    block.getTargetEncoding().convention(encoding);
    block.getDryRun().convention(isOn(project, "jcp.dryRun"));
    block.getVerbose().convention(isOn(project, "jcp.verbose"));
    block.getFailOnWarning().convention(isOn(project, "jcp.failOnWarning"));
    block.getConfine().convention(isOn(project, "jcp.confine"));
  }

  private static Provider<Boolean> isOn(Project project, String property) {
    return project.getProviders().gradleProperty(property).map(text -> !text.equals("false"));
  }

  private static void registerCommands(
      Project project, OrdinaryBuild ordinary, List<VariantBuild> builds) {
    TaskContainer tasks = project.getTasks();
    tasks
        .withType(AllVariantsTask.class)
        .configureEach(
            task -> {
              task.setGroup(GROUP);
              task.getSourceSets()
                  .set(
                      project.provider(
                          () -> {
                            Map<String, Set<File>> folders = new TreeMap<>();
                            project
                                .getExtensions()
                                .getByType(SourceSetContainer.class)
                                .forEach(
                                    each ->
                                        folders.put(each.getName(), each.getJava().getSrcDirs()));
                            return folders;
                          }));
            });
    tasks.register(
        "matrix",
        task -> {
          task.setGroup(GROUP);
          task.setDescription("Builds and tests every variant.");
          task.dependsOn(
              (Callable<List<?>>)
                  () ->
                      builds.isEmpty()
                          ? List.of("jar", "test")
                          : builds.stream()
                              .map(build -> List.of(build.jars(), build.test()))
                              .toList());
        });
    tasks.register(
        "checkVariants",
        CheckTask.class,
        task -> {
          task.setDescription(
              "Compiles every variant, and shows the errors at the lines of the sources.");
          task.getReport()
              .convention(
                  project.getLayout().getBuildDirectory().file("reports/hashmark/check.html"));
          task.getDerive().convention(isOn(project, "jcp.check.derive"));
          task.getCompilations()
              .set(
                  project.provider(
                      () ->
                          Stream.concat(
                                  ordinary.javacSpecs().stream(),
                                  builds.stream().flatMap(build -> build.javacSpecs().stream()))
                              .toList()));
          task.getCompilations().finalizeValueOnRead();
        });
    tasks.register(
        SWITCH,
        SwitchTask.class,
        task -> {
          task.setDescription(
              "Rewrites the sources, so that an editor sees the variant of -Pjcp.variant.");
          task.getCheck().convention(isOn(project, "jcp.switch.check"));
        });
    tasks.register(
        "variables",
        VariablesTask.class,
        task -> task.setDescription("Lists what the sources depend on."));
    tasks.register(
        RETIRE,
        RetireTask.class,
        task -> task.setDescription("Takes what --assume settles out of the sources."));
  }

  private static void finish(
      ProjectVariants variants, OrdinaryBuild ordinary, List<VariantBuild> builds) {
    ordinary.finish();
    builds.forEach(build -> build.finish(variants));
    if (variants.project().getPluginManager().hasPlugin("maven-publish")) {
      GradleLog.deliver(
          variants.project().getLogger(),
          LogLevel.INFO,
          () -> {
            new VariantPublications(variants, builds).register();
            return Report.NOTHING;
          });
    }
  }
}
