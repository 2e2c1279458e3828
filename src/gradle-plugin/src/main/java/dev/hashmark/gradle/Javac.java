package dev.hashmark.gradle;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hashmark.check.ModulePath;
import dev.hashmark.diagnostic.Problem;
import dev.hashmark.io.ArgumentFile;
import dev.hashmark.io.SafeFiles;
import dev.hashmark.job.Job;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gradle.api.file.FileCollection;
import org.gradle.api.model.ObjectFactory;
import org.jspecify.annotations.Nullable;

/**
 * The compilation of the main or the test sources of one variant, with all of Gradle's properties
 * resolved. A check runs on a thread where Gradle does not resolve them.
 *
 * @param variant null if none is declared
 * @param javaFiles picks the files to compile from a folder of outputs
 */
record Javac(
    @Nullable String variant,
    String sourceSet,
    Job job,
    Function<Path, Set<File>> javaFiles,
    List<Path> classPath,
    String processorPath,
    List<String> options,
    File executable) {
  static Javac of(JavacSpec spec, Job job, ObjectFactory objects) {
    List<String> includes = spec.getIncludes().get();
    List<String> excludes = spec.getExcludes().get();
    FileCollection added = objects.fileCollection().from(spec.getAddedSources().getFiles());
    return new Javac(
        spec.getVariant().getOrNull(),
        spec.getMain().get() ? "main" : "test",
        job,
        folder ->
            JavaFiles.in(objects.fileTree().from(folder), includes, excludes, job.renames())
                .plus(added)
                .getFiles(),
        spec.getClasspath().getFiles().stream().map(File::toPath).toList(),
        spec.getProcessorPath().getAsPath(),
        spec.getOptions().get(),
        spec.getExecutable().get().getAsFile());
  }

  /**
   * Compiles a folder of outputs against some more classes. Returns what javac has printed, if it
   * fails.
   */
  Optional<String> compile(Path sources, List<Path> upstream, Path classes) {
    List<String> files = javaFiles.apply(sources).stream().map(File::getPath).sorted().toList();
    if (files.isEmpty()) {
      return Optional.empty();
    }
    Path arguments = sources.resolveSibling(sourceSet + ".args");
    try {
      SafeFiles.createFolder(classes);
      Files.writeString(
          arguments,
          ArgumentFile.textOf(
              Stream.concat(allOptions(sources, upstream, classes).stream(), files.stream())
                  .toList()));
      return run(arguments, sources.resolveSibling(sourceSet + ".log"));
    } catch (IOException e) {
      throw Problem.io("run", executable, e);
    }
  }

  private Optional<String> run(Path arguments, Path log) throws IOException {
    Process javac =
        new ProcessBuilder(
                executable.getPath(),
                "-J-Duser.language=en",
                "-J-Dfile.encoding=UTF-8",
                "-J-Dstderr.encoding=UTF-8",
                "@" + arguments)
            .directory(job.folders().base().toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    return javac.onExit().join().exitValue() == 0
        ? Optional.empty()
        : Optional.of(new String(Files.readAllBytes(log), UTF_8));
  }

  private List<String> allOptions(Path sources, List<Path> upstream, Path classes)
      throws IOException {
    List<Path> path = new ArrayList<>(upstream);
    path.addAll(classPath);
    List<String> all =
        new ArrayList<>(
            List.of(
                "-d",
                classes.toString(),
                "-Xmaxerrs",
                "10000",
                "-encoding",
                job.encodings().target().name()));
    Path module = sources.resolve("module-info.java");
    if (Files.exists(module)) {
      List<Path> required = ModulePath.required(Files.readString(module, ISO_8859_1), path);
      path.removeAll(required);
      all.addAll(List.of("--module-path", joined(required)));
    } else {
      all.addAll(List.of("-sourcepath", ""));
    }
    all.addAll(
        processorPath.isEmpty() ? List.of("-proc:none") : List.of("-processorpath", processorPath));
    // An empty class path would stand for the current folder.
    all.addAll(List.of("-classpath", joined(path.isEmpty() ? List.of(classes) : path)));
    all.addAll(options);
    return all;
  }

  private static String joined(List<Path> paths) {
    return paths.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
  }
}
