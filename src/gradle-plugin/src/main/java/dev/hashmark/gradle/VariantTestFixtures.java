package dev.hashmark.gradle;

import org.gradle.api.Project;
import org.gradle.api.provider.Provider;
import org.gradle.api.tasks.SourceSet;
import org.gradle.api.tasks.SourceSetContainer;
import org.gradle.api.tasks.TaskProvider;
import org.gradle.api.tasks.bundling.Jar;

/**
 * Builds the source set of the plugin {@code java-test-fixtures} for a variant that is not the
 * current one, and offers it to that variant's tests in all projects.
 */
final class VariantTestFixtures {
  private VariantTestFixtures() {}

  /** Does nothing without that plugin. */
  static void register(
      ProjectVariants variants,
      OrdinaryBuild ordinary,
      VariantSpec variant,
      VariantConfigurations configurations) {
    Project project = variants.project();
    if (!project.getPluginManager().hasPlugin("java-test-fixtures")) {
      return;
    }
    SourceSet fixtures =
        project.getExtensions().getByType(SourceSetContainer.class).getByName("testFixtures");
    configurations.registerProcessors(fixtures.getAnnotationProcessorConfigurationName());
    VariantClasses classes =
        VariantClasses.register(variants, variant, configurations, fixtures, project.files());
    classes.mirror(ordinary, variant);
    TaskProvider<Jar> jar =
        project
            .getTasks()
            .register(
                variant.getName() + "TestFixturesJar",
                Jar.class,
                task -> {
                  task.from(classes.output());
                  task.getArchiveClassifier().set("test-fixtures");
                  task.getDestinationDirectory()
                      .set(
                          project
                              .getLayout()
                              .getBuildDirectory()
                              .dir(VariantBuild.folderOf(variant)));
                });
    Provider<Integer> level =
        project.provider(() -> OrdinaryBuild.levelOf(classes.compile().get()));
    configurations.registerFeature(fixtures, level, classes.offeredLevel(ordinary), jar);
  }
}
