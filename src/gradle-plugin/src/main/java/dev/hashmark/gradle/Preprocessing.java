package dev.hashmark.gradle;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.source.Renames;
import java.io.File;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.Supplier;
import org.gradle.api.Action;
import org.gradle.api.GradleException;
import org.gradle.api.Project;
import org.gradle.api.Task;
import org.gradle.api.file.Directory;
import org.gradle.api.file.FileCollection;
import org.gradle.api.file.FileTree;
import org.gradle.api.file.RegularFile;
import org.gradle.api.file.SourceDirectorySet;
import org.gradle.api.provider.Provider;
import org.gradle.api.tasks.SourceSet;
import org.gradle.api.tasks.TaskProvider;
import org.gradle.api.tasks.bundling.Jar;
import org.gradle.api.tasks.compile.JavaCompile;

/**
 * The preprocessing of one source set for one variant, and what it takes to compile the outputs.
 *
 * @param variant is asked only once the build script has run
 * @param name what the names of its tasks hold, such as {@code Test} or {@code LegacyTest}
 * @param folder the path of its outputs below the build directory
 */
record Preprocessing(
    ProjectVariants variants,
    SourceSet sourceSet,
    Supplier<Optional<VariantSpec>> variant,
    String name,
    String folder) {
  private Project project() {
    return variants.project();
  }

  private Provider<Directory> built(String path) {
    return project().getLayout().getBuildDirectory().dir(path);
  }

  private String taskName() {
    return "preprocess" + name + "Java";
  }

  /** A variant's own folders go with the main sources. */
  private FileCollection own(Function<VariantSpec, FileCollection> folders) {
    return project()
        .files(
            (Callable<List<FileCollection>>)
                () ->
                    variant.get().filter(spec -> SourceSet.isMain(sourceSet)).map(folders).stream()
                        .toList());
  }

  /** A name that no variant has is left to the task, which reports it. */
  private void nameVariant(VariantTask task) {
    task.getVariantName()
        .set(
            project()
                .provider(() -> variant.get().map(VariantSpec::getName).orElse(null))
                .orElse(project().getProviders().gradleProperty("jcp.variant")));
  }

  void register() {
    project()
        .getTasks()
        .register(
            taskName(),
            PreprocessTask.class,
            task -> {
              task.setDescription(
                  "Preprocesses the " + sourceSet.getName() + " Java sources into " + folder + ".");
              nameVariant(task);
              task.getSources().from(sourceSet.getJava().getSourceDirectories());
              task.getOverlays().from(own(VariantSpec::getSources));
              task.getMissingFolders()
                  .set(
                      project()
                          .provider(
                              () ->
                                  variant
                                      .get()
                                      .filter(spec -> SourceSet.isMain(sourceSet))
                                      .map(variants::missingFolders)
                                      .orElse(List.of())));
              task.getTarget().set(built(folder));
              task.getStateFolder().set(built("hashmark/" + task.getName()));
              task.mustRunAfter(HashmarkPlugin.SWITCH, HashmarkPlugin.RETIRE);
            });
  }

  File outputFolder() {
    return built(folder).get().getAsFile();
  }

  /** The outputs that the source set would compile. */
  FileTree javaFiles() {
    FileTree outputs = project().files(project().getTasks().named(taskName())).getAsFileTree();
    SourceDirectorySet java = sourceSet.getJava();
    Callable<FileTree> files =
        () ->
            JavaFiles.in(
                outputs,
                java.getIncludes(),
                java.getExcludes(),
                Renames.of(variants.renames(variant).get()));
    return project().files(files).getAsFileTree();
  }

  /** Makes a task compile the outputs, and show its errors at the user's lines. */
  void feed(TaskProvider<JavaCompile> compile) {
    Provider<RegularFile> log =
        project().getLayout().getBuildDirectory().file("hashmark/" + compile.getName() + ".log");
    TaskProvider<LocateErrorsTask> locate =
        project()
            .getTasks()
            .register(
                "locate" + name + "JavaErrors",
                LocateErrorsTask.class,
                task -> {
                  nameVariant(task);
                  task.getSources().from(sourceSet.getJava().getSourceDirectories());
                  task.getMain().set(SourceSet.isMain(sourceSet));
                  task.getOutputFolder().set(built(folder));
                  task.getLog().set(log);
                  task.onlyIf(
                      "the compiler has failed",
                      self -> ((LocateErrorsTask) self).getLog().get().getAsFile().exists());
                });
    compile.configure(
        task -> {
          task.setSource(javaFiles());
          task.finalizedBy(locate);
          LocateErrorsTask.watch(task, log);
          task.doFirst(
              new RefuseRawSources(
                  InFolders.of(project(), () -> sourceSet.getJava().getSrcDirs()),
                  InFolders.of(project(), () -> Set.of(outputFolder()))));
        });
  }

  /** Fails a compile task whose sources the script has set back to the user's files. */
  public record RefuseRawSources(InFolders sources, InFolders outputs) implements Action<Task> {
    @Override
    public void execute(Task task) {
      if (!((JavaCompile) task)
          .getSource()
          .matching(
              files ->
                  files
                      .exclude(file -> !file.isDirectory() && !sources.isSatisfiedBy(file))
                      .exclude(outputs))
          .isEmpty()) {
        throw new GradleException(
            Diagnostic.error(
                    task.getName()
                        + " would compile files of its source set that are not preprocessed",
                    "leave its source as it is, and name folders in the source set")
                .render());
      }
    }
  }

  ResourceChanges resourceChanges() {
    return new ResourceChanges(variants.renames(variant), own(VariantSpec::getResources));
  }

  /**
   * Puts the outputs into a sources jar in place of the user's files, and changed resources too.
   */
  void feed(Jar sourcesJar, TaskProvider<?> resources) {
    ResourceChanges changes = resourceChanges();
    sourcesJar.exclude(
        InFolders.of(
            project(),
            () -> {
              Set<File> folders = new HashSet<>(sourceSet.getJava().getSrcDirs());
              folders.addAll(
                  changes.changesAny() ? sourceSet.getResources().getSrcDirs() : Set.of());
              return folders;
            }));
    sourcesJar.from(javaFiles());
    sourcesJar.from(
        (Callable<List<Object>>) () -> changes.changesAny() ? List.of(resources) : List.of());
  }
}
