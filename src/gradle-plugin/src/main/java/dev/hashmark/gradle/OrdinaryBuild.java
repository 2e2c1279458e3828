package dev.hashmark.gradle;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.gradle.api.JavaVersion;
import org.gradle.api.Project;
import org.gradle.api.Task;
import org.gradle.api.file.FileTree;
import org.gradle.api.provider.Property;
import org.gradle.api.tasks.SourceSet;
import org.gradle.api.tasks.SourceSetContainer;
import org.gradle.api.tasks.TaskContainer;
import org.gradle.api.tasks.TaskProvider;
import org.gradle.api.tasks.bundling.Jar;
import org.gradle.api.tasks.compile.CompileOptions;
import org.gradle.api.tasks.compile.JavaCompile;
import org.gradle.api.tasks.javadoc.Javadoc;
import org.gradle.jvm.toolchain.JavaCompiler;
import org.gradle.language.jvm.tasks.ProcessResources;
import org.jspecify.annotations.Nullable;

/** Makes the ordinary tasks of a project build the current variant. */
final class OrdinaryBuild {
  private final ProjectVariants variants;
  private final Project project;
  private final TaskContainer tasks;
  private final SourceSetContainer sourceSets;

  /**
   * The release that the script has set for a source set, before the current variant's replaced it.
   */
  private final Map<String, Integer> scriptReleases = new HashMap<>();

  OrdinaryBuild(ProjectVariants variants) {
    this.variants = variants;
    this.project = variants.project();
    this.tasks = project.getTasks();
    this.sourceSets = project.getExtensions().getByType(SourceSetContainer.class);
  }

  SourceSet sourceSet(boolean main) {
    return sourceSets.getByName(
        main ? SourceSet.MAIN_SOURCE_SET_NAME : SourceSet.TEST_SOURCE_SET_NAME);
  }

  TaskProvider<JavaCompile> compile(SourceSet sourceSet) {
    return tasks.named(sourceSet.getCompileJavaTaskName(), JavaCompile.class);
  }

  TaskProvider<ProcessResources> resources(SourceSet sourceSet) {
    return tasks.named(sourceSet.getProcessResourcesTaskName(), ProcessResources.class);
  }

  Preprocessing preprocessing(SourceSet sourceSet) {
    String name =
        SourceSet.isMain(sourceSet) ? "" : VariantConfigurations.capitalized(sourceSet.getName());
    return new Preprocessing(
        variants, sourceSet, variants::current, name, "preprocessed/" + sourceSet.getName());
  }

  /** What the script has given the compile task beside the source set. It is not preprocessed. */
  FileTree addedSources(SourceSet sourceSet) {
    InFolders outputs =
        InFolders.of(project, () -> Set.of(preprocessing(sourceSet).outputFolder()));
    return compile(sourceSet).get().getSource().matching(files -> files.exclude(outputs));
  }

  void wire() {
    sourceSets.all(
        sourceSet -> {
          Preprocessing preprocessing = preprocessing(sourceSet);
          preprocessing.register();
          preprocessing.feed(compile(sourceSet));
          resources(sourceSet).configure(preprocessing.resourceChanges()::addTo);
        });
    SourceSet main = sourceSet(true);
    tasks.named(
        main.getJavadocTaskName(),
        Javadoc.class,
        task -> task.setSource(preprocessing(main).javaFiles()));
  }

  /** Adds the current variant's dependencies. */
  void use(VariantConfigurations configurations) {
    configurations.extendOrdinary();
    for (SourceSet sourceSet : List.of(sourceSet(true), sourceSet(false))) {
      sourceSet.setAnnotationProcessorPath(
          project.files(
              sourceSet.getAnnotationProcessorPath(), configurations.processors(sourceSet)));
    }
  }

  /** Does what must win over the build script. */
  void finish() {
    for (SourceSet sourceSet : sourceSets) {
      compile(sourceSet)
          .configure(
              task -> {
                Property<Integer> release = task.getOptions().getRelease();
                Optional.ofNullable(release.getOrNull())
                    .ifPresent(level -> scriptReleases.put(sourceSet.getName(), level));
                variants
                    .current()
                    .map(VariantSpec::getRelease)
                    .filter(Property::isPresent)
                    .ifPresent(release::set);
              });
    }
    SourceSet main = sourceSet(true);
    if (tasks.getNames().contains(main.getSourcesJarTaskName())) {
      tasks.named(
          main.getSourcesJarTaskName(),
          Jar.class,
          task -> preprocessing(main).feed(task, resources(main)));
    }
  }

  /** The release of a variant that names none. */
  @Nullable Integer scriptRelease(SourceSet sourceSet) {
    return compile(sourceSet).get().getOptions().getRelease().isPresent()
        ? scriptReleases.get(sourceSet.getName())
        : null;
  }

  static int levelOf(JavaCompile task) {
    Integer release = task.getOptions().getRelease().getOrNull();
    return release != null
        ? release
        : Integer.parseInt(JavaVersion.toVersion(task.getTargetCompatibility()).getMajorVersion());
  }

  /** How the current variant is compiled, or the plain sources if there is none. */
  List<JavacSpec> javacSpecs() {
    return Stream.of(sourceSet(true), sourceSet(false))
        .map(
            sourceSet ->
                javacSpec(
                    variants.current(),
                    sourceSet,
                    compile(sourceSet).get(),
                    project
                        .getConfigurations()
                        .named(sourceSet.getCompileClasspathConfigurationName())))
        .toList();
  }

  JavacSpec javacSpec(
      Optional<VariantSpec> variant, SourceSet sourceSet, JavaCompile task, Object classpath) {
    JavacSpec spec = project.getObjects().newInstance(JavacSpec.class);
    CompileOptions options = task.getOptions();
    variant.ifPresent(each -> spec.getVariant().set(each.getName()));
    spec.getMain().set(SourceSet.isMain(sourceSet));
    spec.getSources().from(sourceSet.getJava().getSourceDirectories());
    spec.getIncludes().set(sourceSet.getJava().getIncludes());
    spec.getExcludes().addAll(sourceSet.getJava().getExcludes());
    spec.getExcludes().addAll(task.getExcludes());
    spec.getClasspath().from(classpath);
    FileTree added = addedSources(sourceSet);
    spec.getAddedSources().from(added);
    // A check preprocesses by itself, and goes on after a mistake.
    spec.getGenerators()
        .builtBy(
            (Callable<List<? extends Task>>)
                () ->
                    added.getBuildDependencies().getDependencies(task).stream()
                        .filter(each -> !(each instanceof PreprocessTask))
                        .toList());
    spec.getProcessorPath().from(Stream.ofNullable(options.getAnnotationProcessorPath()).toArray());
    spec.getExecutable().set(task.getJavaCompiler().map(JavaCompiler::getExecutablePath));
    spec.getOptions()
        .addAll(
            options.getRelease().isPresent()
                ? List.of("--release", options.getRelease().get().toString())
                : List.of(
                    "-source",
                    task.getSourceCompatibility(),
                    "-target",
                    task.getTargetCompatibility()));
    spec.getOptions().addAll(options.getAllCompilerArgs());
    return spec;
  }
}
