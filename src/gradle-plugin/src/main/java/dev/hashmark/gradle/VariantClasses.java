package dev.hashmark.gradle;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.gradle.api.Project;
import org.gradle.api.file.DirectoryProperty;
import org.gradle.api.file.FileCollection;
import org.gradle.api.provider.Provider;
import org.gradle.api.tasks.SourceSet;
import org.gradle.api.tasks.TaskProvider;
import org.gradle.api.tasks.compile.JavaCompile;
import org.gradle.language.jvm.tasks.ProcessResources;

/**
 * The tasks that make the classes and resources of a source set, for a variant that is not the
 * current one.
 */
record VariantClasses(
    Preprocessing preprocessing,
    TaskProvider<JavaCompile> compile,
    TaskProvider<ProcessResources> resources) {
  /** {@code upstream} are the variant's classes that the source set is compiled against. */
  static VariantClasses register(
      ProjectVariants variants,
      VariantSpec variant,
      VariantConfigurations configurations,
      SourceSet sourceSet,
      FileCollection upstream) {
    Project project = variants.project();
    String name =
        VariantConfigurations.capitalized(variant.getName())
            + (SourceSet.isMain(sourceSet)
                ? ""
                : VariantConfigurations.capitalized(sourceSet.getName()));
    UnaryOperator<String> path =
        kind -> VariantBuild.folderOf(variant) + "/" + kind + "/" + sourceSet.getName();
    DirectoryProperty build = project.getLayout().getBuildDirectory();
    Preprocessing preprocessing =
        new Preprocessing(
            variants, sourceSet, () -> Optional.of(variant), name, path.apply("preprocessed"));
    preprocessing.register();
    TaskProvider<JavaCompile> compile =
        project
            .getTasks()
            .register(
                "compile" + name + "Java",
                JavaCompile.class,
                task -> {
                  task.setClasspath(
                      project.files(
                          upstream,
                          configurations.of(sourceSet.getCompileClasspathConfigurationName())));
                  task.getDestinationDirectory().set(build.dir(path.apply("classes")));
                  task.getOptions()
                      .getGeneratedSourceOutputDirectory()
                      .set(build.dir(path.apply("generated")));
                  task.getOptions()
                      .setAnnotationProcessorPath(
                          project.files(
                              project
                                  .getConfigurations()
                                  .named(sourceSet.getAnnotationProcessorConfigurationName()),
                              configurations.processors(sourceSet)));
                });
    preprocessing.feed(compile);
    TaskProvider<ProcessResources> resources =
        project
            .getTasks()
            .register(
                "process" + name + "Resources",
                ProcessResources.class,
                task -> {
                  task.into(build.dir(path.apply("resources")));
                  preprocessing.resourceChanges().addTo(task);
                });
    return new VariantClasses(preprocessing, compile, resources);
  }

  SourceSet sourceSet() {
    return preprocessing.sourceSet();
  }

  FileCollection classes() {
    return preprocessing
        .variants()
        .project()
        .files(compile.flatMap(JavaCompile::getDestinationDirectory));
  }

  /**
   * The classes and the resources, and the folders that the script has added to the source set's
   * output.
   */
  FileCollection output() {
    return preprocessing
        .variants()
        .project()
        .files(classes(), resources, sourceSet().getOutput().getDirs());
  }

  /**
   * The level to offer the classes at. Above the ordinary one, a project that asks for no variant
   * would prefer these.
   */
  Provider<Integer> offeredLevel(OrdinaryBuild ordinary) {
    return preprocessing
        .variants()
        .project()
        .provider(
            () ->
                Math.min(
                    OrdinaryBuild.levelOf(compile.get()),
                    OrdinaryBuild.levelOf(ordinary.compile(sourceSet()).get())));
  }

  void mirror(OrdinaryBuild ordinary, VariantSpec variant) {
    Project project = preprocessing.variants().project();
    compile.configure(
        task -> {
          JavaCompile model = ordinary.compile(sourceSet()).get();
          TaskMirror.compile(model, task);
          task.source(ordinary.addedSources(sourceSet()));
          task.getOptions()
              .getRelease()
              .set(
                  variant
                      .getRelease()
                      .orElse(project.provider(() -> ordinary.scriptRelease(sourceSet()))));
        });
    resources.configure(task -> TaskMirror.resources(ordinary.resources(sourceSet()).get(), task));
  }
}
