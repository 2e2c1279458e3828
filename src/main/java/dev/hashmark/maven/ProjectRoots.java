package dev.hashmark.maven;

import dev.hashmark.io.ContentHash;
import dev.hashmark.io.RealPaths;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.maven.project.MavenProject;

/**
 * The compile roots of a project, or its test roots. It remembers in the project what was read and
 * replaced, because a lifecycle may run twice, and later goals need the original folders.
 */
record ProjectRoots(MavenProject project, boolean tests) {
  Path module() {
    return project.getBasedir().toPath();
  }

  Path buildDirectory() {
    return module().resolve(project.getBuild().getDirectory());
  }

  Path defaultTarget() {
    return buildDirectory()
        .resolve(tests ? "generated-test-sources" : "generated-sources")
        .resolve("preprocessed");
  }

  /** Where the saved state of a target lies. */
  Path stateFolder(Path target) {
    long hash = ContentHash.of(RealPaths.between(RealPaths.of(module()), RealPaths.of(target)));
    return buildDirectory().resolve("hashmark").resolve(Long.toHexString(hash));
  }

  List<Path> current() {
    return live().stream().map(root -> module().resolve(root)).toList();
  }

  /**
   * The folders that a run into a target reads if the pom names none. When the lifecycle runs
   * again, the answer is the same as before.
   */
  List<Path> inputsFor(Path target) {
    Optional<List<Path>> known = recall("read", target);
    if (known.isPresent()) {
      return known.get();
    }
    Optional<List<Path>> replaced = recall("replaced", target);
    List<Path> inputs = new ArrayList<>();
    for (Path root : current()) {
      if (!same(root, target)) {
        inputs.addAll(replaced.isPresent() && isForProcessors(root) ? List.of() : List.of(root));
      } else if (replaced.isPresent()) {
        inputs.addAll(replaced.get());
      } else if (declared().stream().anyMatch(folder -> same(folder, target))) {
        inputs.add(root);
      }
    }
    remember("read", target, inputs);
    return inputs;
  }

  /** The roots as they would be had no target replaced any. */
  List<Path> original() {
    Set<Path> roots = new LinkedHashSet<>();
    Set<Path> expanded = new HashSet<>();
    for (Deque<Path> pending = new ArrayDeque<>(current()); !pending.isEmpty(); ) {
      Path root = pending.pop();
      Optional<List<Path>> replaced =
          expanded.add(root) ? recall("replaced", root) : Optional.empty();
      if (replaced.isPresent()) {
        for (int i = replaced.get().size() - 1; i >= 0; i--) {
          pending.push(replaced.get().get(i));
        }
      } else if (!isForProcessors(root)
          && !same(root, defaultTarget())
          && Files.isDirectory(root)) {
        roots.add(root);
      }
    }
    return List.copyOf(roots);
  }

  /** The original roots that lie outside the build directory, and so are not generated. */
  List<Path> written() {
    return original().stream().filter(root -> !isBuilt(root)).toList();
  }

  /** The pom's own folders of sources and resources, main and test, outside the build directory. */
  List<Path> declared() {
    Stream<String> resources =
        Stream.concat(
                project.getBuild().getResources().stream(),
                project.getBuild().getTestResources().stream())
            .map(resource -> resource.getDirectory());
    return Stream.concat(
            Stream.of(
                project.getBuild().getSourceDirectory(),
                project.getBuild().getTestSourceDirectory()),
            resources)
        .filter(Objects::nonNull)
        .map(folder -> module().resolve(folder))
        // Poms name the whole module as a resource folder to take single files from it. That does
        // not make all of it a source.
        .filter(
            folder -> !isBuilt(folder) && !RealPaths.of(module()).startsWith(RealPaths.of(folder)))
        .toList();
  }

  /** Takes the folders that were read out of the roots, and adds the target once. */
  void replace(List<Path> read, Path target) {
    Set<Path> replaced = new LinkedHashSet<>(recall("replaced", target).orElse(List.of()));
    for (String root : List.copyOf(live())) {
      if (read.stream().anyMatch(folder -> same(folder, module().resolve(root)))) {
        remove(root);
        replaced.add(module().resolve(root));
      }
    }
    remember("replaced", target, List.copyOf(replaced));
    if (current().stream().noneMatch(root -> same(root, target))) {
      Consumer<String> add =
          tests ? project::addTestCompileSourceRoot : project::addCompileSourceRoot;
      add.accept(RealPaths.of(target).toString());
    }
  }

  private void remove(String root) {
    try {
      if (tests) {
        project.removeTestCompileSourceRoot(root);
      } else {
        project.removeCompileSourceRoot(root);
      }
    } catch (NoSuchMethodError olderMaven) {
      live().remove(root);
    }
  }

  private List<String> live() {
    return tests ? project.getTestCompileSourceRoots() : project.getCompileSourceRoots();
  }

  private boolean isBuilt(Path folder) {
    return RealPaths.of(folder).startsWith(RealPaths.of(buildDirectory()));
  }

  /**
   * Whether a root is the folder that annotation processors write to, which the compiler plugin
   * adds to the roots.
   */
  private boolean isForProcessors(Path root) {
    return same(root, defaultTarget().resolveSibling(tests ? "test-annotations" : "annotations"));
  }

  private Optional<List<Path>> recall(String what, Path target) {
    return project.getContextValue(key(what, target)) instanceof Path[] folders
        ? Optional.of(List.of(folders))
        : Optional.empty();
  }

  private void remember(String what, Path target, List<Path> folders) {
    project.setContextValue(key(what, target), folders.toArray(Path[]::new));
  }

  private String key(String what, Path target) {
    return "dev.hashmark " + what + " " + tests + " " + RealPaths.of(target);
  }

  static boolean same(Path one, Path other) {
    return RealPaths.of(one).equals(RealPaths.of(other));
  }
}
