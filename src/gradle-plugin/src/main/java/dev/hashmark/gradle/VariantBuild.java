package dev.hashmark.gradle;

import static java.util.Objects.requireNonNull;

import dev.hashmark.variant.Suffixes;
import java.io.File;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.gradle.api.Project;
import org.gradle.api.file.Directory;
import org.gradle.api.file.FileCollection;
import org.gradle.api.provider.Provider;
import org.gradle.api.tasks.PathSensitivity;
import org.gradle.api.tasks.SourceSet;
import org.gradle.api.tasks.TaskContainer;
import org.gradle.api.tasks.TaskProvider;
import org.gradle.api.tasks.bundling.Jar;
import org.gradle.api.tasks.javadoc.Javadoc;
import org.gradle.api.tasks.testing.Test;
import org.gradle.language.base.plugins.LifecycleBasePlugin;

/**
 * The tasks that build and test one variant in {@code build/variants/NAME}. Those of the current
 * variant take the classes of the ordinary tasks, which are the same.
 */
final class VariantBuild {
  private final Project project;
  private final TaskContainer tasks;
  private final OrdinaryBuild ordinary;
  private final VariantSpec variant;
  private final VariantConfigurations configurations;

  /** The main classes and the tests; or nothing for the current variant. */
  private final List<VariantClasses> own = new ArrayList<>();

  private VariantBuild(
      Project project, OrdinaryBuild ordinary, VariantSpec variant, boolean isCurrent) {
    this.project = project;
    this.tasks = project.getTasks();
    this.ordinary = ordinary;
    this.variant = variant;
    this.configurations = new VariantConfigurations(project, variant.getName(), isCurrent);
  }

  static VariantBuild register(
      ProjectVariants variants, OrdinaryBuild ordinary, VariantSpec variant) {
    boolean isCurrent = variants.current().equals(Optional.of(variant));
    VariantBuild build = new VariantBuild(variants.project(), ordinary, variant, isCurrent);
    build.configurations.registerScopes();
    build.registerJar("jar");
    if (isCurrent) {
      ordinary.use(build.configurations);
    } else {
      build.registerClasses(variants);
    }
    build.registerTest();
    return build;
  }

  static String folderOf(VariantSpec variant) {
    return "variants/" + variant.getName();
  }

  VariantSpec variant() {
    return variant;
  }

  VariantConfigurations configurations() {
    return configurations;
  }

  /** The variant's task for the ordinary {@code jar}, {@code sourcesJar} or {@code javadocJar}. */
  TaskProvider<Jar> jar(String ordinaryName) {
    return tasks.named(
        variant.getName() + VariantConfigurations.capitalized(ordinaryName), Jar.class);
  }

  /** The jars that the ordinary build has too. */
  List<TaskProvider<Jar>> jars() {
    return Stream.of("jar", "sourcesJar", "javadocJar")
        .filter(name -> tasks.getNames().contains(name))
        .map(this::jar)
        .toList();
  }

  TaskProvider<Test> test() {
    return tasks.named("test" + VariantConfigurations.capitalized(variant.getName()), Test.class);
  }

  private Provider<Directory> built(String path) {
    return project.getLayout().getBuildDirectory().dir(folderOf(variant) + path);
  }

  private void registerClasses(ProjectVariants variants) {
    VariantClasses main =
        VariantClasses.register(
            variants, variant, configurations, ordinary.sourceSet(true), project.files());
    own.add(main);
    own.add(
        VariantClasses.register(
            variants, variant, configurations, ordinary.sourceSet(false), main.output()));
    configurations.registerClasspaths(
        isMain ->
            project.provider(() -> OrdinaryBuild.levelOf(own.get(isMain ? 0 : 1).compile().get())));
    configurations.registerElements(main.offeredLevel(ordinary), jar("jar"), main.compile());
  }

  private void registerJar(String ordinaryName) {
    tasks.register(
        variant.getName() + VariantConfigurations.capitalized(ordinaryName),
        Jar.class,
        task -> {
          task.setDescription(
              "Makes what " + ordinaryName + " makes for the variant " + variant.getName() + ".");
          task.getDestinationDirectory().set(built(""));
        });
  }

  private void registerTest() {
    SourceSet tests = ordinary.sourceSet(false);
    // Tests in Groovy or Kotlin are compiled once, and run on the classes of each variant.
    FileCollection otherLanguages =
        project.files(
            (Callable<FileCollection>)
                () -> {
                  FileCollection others =
                      tests
                          .getOutput()
                          .getClassesDirs()
                          .minus(project.files(tests.getJava().getDestinationDirectory()));
                  return others.isEmpty() ? project.files() : others;
                });
    tasks.register(
        "test" + VariantConfigurations.capitalized(variant.getName()),
        Test.class,
        task -> {
          task.setGroup(LifecycleBasePlugin.VERIFICATION_GROUP);
          task.setDescription("Runs the tests of the variant " + variant.getName() + ".");
          task.setTestClassesDirs(
              own.isEmpty()
                  ? tests.getOutput().getClassesDirs()
                  : own.get(1).classes().plus(otherLanguages));
          task.setClasspath(
              own.isEmpty()
                  ? project.files((Callable<FileCollection>) tests::getRuntimeClasspath)
                  : project.files(
                      own.get(1).output(),
                      otherLanguages,
                      own.get(0).output(),
                      configurations.of(tests.getRuntimeClasspathConfigurationName())));
        });
  }

  /** Gives the tasks what the build script has set on the ordinary ones. */
  void finish(ProjectVariants variants) {
    own.forEach(classes -> classes.mirror(ordinary, variant));
    test().configure(task -> TaskMirror.test(tasks.named("test", Test.class).get(), task));
    SourceSet main = ordinary.sourceSet(true);
    Provider<Directory> ordinaryClasses = main.getJava().getDestinationDirectory();
    mirrorJar(
        "jar",
        () ->
            Set.of(
                ordinaryClasses.get().getAsFile(),
                requireNonNull(main.getOutput().getResourcesDir())),
        () -> own.get(0).output());
    if (!own.isEmpty()) {
      configurations.inheritFromOrdinary(variants.current().map(VariantSpec::getName).orElse(""));
      VariantTestFixtures.register(variants, ordinary, variant, configurations);
    }
    if (tasks.getNames().contains("sourcesJar")) {
      registerSourcesJar(main);
    }
    if (tasks.getNames().contains("javadocJar")) {
      registerJavadocJar(main);
    }
  }

  /**
   * Unless this is the current variant, {@code ownFiles} take the place of the folders {@code
   * replaced} of the ordinary jar.
   */
  private void mirrorJar(
      String ordinaryName, Callable<Set<File>> replaced, Supplier<FileCollection> ownFiles) {
    jar(ordinaryName)
        .configure(
            task -> {
              Jar model = tasks.named(ordinaryName, Jar.class).get();
              if (own.isEmpty()) {
                task.with(model);
              } else {
                replaceFiles(model, task, replaced, ownFiles.get());
              }
              TaskMirror.jar(model, task);
              Suffixes suffixes = GradleLog.orFail(variant::suffixes);
              task.getArchiveBaseName()
                  .convention(model.getArchiveBaseName().map(name -> name + suffixes.artifact()));
              task.getArchiveVersion()
                  .convention(model.getArchiveVersion().map(suffixes::appendToVersion));
              if (!own.isEmpty()) {
                task.getInputs()
                    .file(model.getArchiveFile())
                    .withPropertyName("hashmark.ordinaryJar")
                    .withPathSensitivity(PathSensitivity.NONE);
                task.doLast(
                    new JarGuard(
                        variant.getName(),
                        model.getArchiveFile(),
                        project.files(replaced),
                        ownFiles.get()));
              }
            });
  }

  private void replaceFiles(
      Jar model, Jar task, Callable<Set<File>> replaced, FileCollection ownFiles) {
    task.from(ownFiles, files -> files.include(model.getIncludes()).exclude(model.getExcludes()));
    task.with(
        project.copySpec(
            rest ->
                rest.with(model)
                    .exclude(InFolders.of(project, replaced))
                    .eachFile(new JarGuard.RefuseClasses(variant.getName()))));
  }

  private void registerSourcesJar(SourceSet main) {
    registerJar("sourcesJar");
    mirrorJar(
        "sourcesJar",
        () -> {
          Set<File> folders = new HashSet<>(main.getResources().getSrcDirs());
          folders.addAll(
              List.of(
                  ordinary.preprocessing(main).outputFolder(),
                  requireNonNull(main.getOutput().getResourcesDir())));
          return folders;
        },
        () -> {
          Preprocessing preprocessing = own.get(0).preprocessing();
          return project.files(
              preprocessing.javaFiles(),
              preprocessing.resourceChanges().changesAny()
                  ? own.get(0).resources()
                  : main.getResources());
        });
  }

  private void registerJavadocJar(SourceSet main) {
    TaskProvider<Javadoc> model = tasks.named(main.getJavadocTaskName(), Javadoc.class);
    String name = variant.getName() + "Javadoc";
    registerJar("javadocJar");
    mirrorJar(
        "javadocJar",
        () -> Set.of(requireNonNull(model.get().getDestinationDir())),
        () -> project.files(tasks.named(name)));
    if (!own.isEmpty()) {
      TaskProvider<JavadocOptionsTask> options =
          tasks.register(
              name + "Options",
              JavadocOptionsTask.class,
              task -> {
                task.getOptions().set(model.get().getOptions());
                task.getFile().set(built("").map(folder -> folder.file("javadoc.options")));
              });
      tasks.register(
          name,
          Javadoc.class,
          task -> {
            task.setSource(own.get(0).preprocessing().javaFiles());
            task.setClasspath(
                project.files(
                    own.get(0).output(),
                    configurations.of(main.getCompileClasspathConfigurationName())));
            task.setDestinationDir(built("/javadoc").get().getAsFile());
            TaskMirror.javadoc(model.get(), task, options);
          });
    }
  }

  List<JavacSpec> javacSpecs() {
    return own.stream()
        .map(
            classes ->
                ordinary.javacSpec(
                    Optional.of(variant),
                    classes.sourceSet(),
                    classes.compile().get(),
                    configurations.of(classes.sourceSet().getCompileClasspathConfigurationName())))
        .toList();
  }
}
