package dev.hashmark.maven.pom;

import dev.hashmark.io.ContentHash;
import dev.hashmark.io.RealPaths;
import dev.hashmark.run.job.Folders;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.maven.project.MavenProject;

/**
 * The compile roots of a project, or its test roots. It remembers in the project what was read and
 * replaced, because a lifecycle may run twice, and later goals need the original folders.
 */
public record ProjectRoots(MavenProject project, boolean tests) {
  private static final String PLAIN_ROOTS = "main";

  public Path module() {
    return project.getBasedir().toPath();
  }

  public Path buildDirectory() {
    return new BuildDirectory(project).path();
  }

  public Path defaultTarget() {
    return buildDirectory()
        .resolve(tests ? "generated-test-sources" : "generated-sources")
        .resolve("preprocessed");
  }

  /** Where the saved state of a target lies. */
  public Path stateFolder(Path target) {
    long hash = ContentHash.of(RealPaths.between(RealPaths.of(module()), RealPaths.of(target)));
    return buildDirectory().resolve(BuildDirectory.OWN).resolve(Long.toHexString(hash));
  }

  public List<Path> current() {
    return live().stream().map(root -> module().resolve(root)).toList();
  }

  /**
   * The folders that a run into a target reads if the pom names none. When the lifecycle runs
   * again, the answer is the same as before.
   */
  public List<Path> inputsFor(Path target) {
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
  public List<Path> original() {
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
  public List<Path> written() {
    return original().stream().filter(root -> !isBuilt(root)).toList();
  }

  /** The pom's own folders of sources and resources, main and test, outside the build directory. */
  public List<Path> declared() {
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

  /**
   * Where the outputs of some folders must go to stay apart. On Maven 4 a root with a module, a
   * target version or filters cannot be merged with others, so each gets a folder of its own in the
   * target.
   *
   * @return a subfolder for each of the folders, by its path; or nothing if they can share the
   *     target
   */
  public Map<String, String> subfoldersFor(List<Path> folders, Path target) {
    String key = key("subfolders", target);
    Map<String, String> subfolders = new HashMap<>();
    if (project.getContextValue(key) instanceof Properties known) {
      known
          .stringPropertyNames()
          .forEach(folder -> subfolders.put(folder, known.getProperty(folder, "")));
      return subfolders;
    }
    for (Path folder : folders) {
      String name =
          compiledFrom(folder).stream()
              .map(SourceRoot::distinction)
              .filter(text -> !text.isEmpty())
              .findFirst()
              .orElse("");
      String unique = name;
      for (int number = 2;
          !name.isEmpty() && (subfolders.containsValue(unique) || unique.equals(PLAIN_ROOTS));
          number++) {
        unique = name + "-" + number;
      }
      subfolders.put(folder.toString(), name.isEmpty() ? PLAIN_ROOTS : unique);
    }
    if (Set.copyOf(subfolders.values()).size() == 1) {
      subfolders.clear();
    }
    Properties remembered = new Properties();
    remembered.putAll(subfolders);
    project.setContextValue(key, remembered);
    return subfolders;
  }

  private List<SourceRoot> compiledFrom(Path folder) {
    return SourceRoot.of(project).stream()
        .filter(root -> root.isCompiled(tests) && same(root.directory(), folder))
        .toList();
  }

  /** Takes the folders that a run read out of the roots, and adds those that it wrote. */
  public void replace(Folders folders) {
    Map<Path, List<Path>> byTarget = new LinkedHashMap<>();
    byTarget.put(
        folders.sources().isEmpty() ? folders.target() : folders.targetOf(0), new ArrayList<>());
    for (int i = 0; i < folders.sources().size(); i++) {
      byTarget
          .computeIfAbsent(folders.targetOf(i), target -> new ArrayList<>())
          .add(folders.sources().get(i));
    }
    byTarget.forEach((target, read) -> replace(read, target));
  }

  private void replace(List<Path> read, Path target) {
    List<SourceRoot> distinct =
        read.stream()
            .map(this::compiledFrom)
            .filter(roots -> roots.stream().anyMatch(root -> !root.distinction().isEmpty()))
            .flatMap(List::stream)
            .toList();
    Set<Path> replaced = new LinkedHashSet<>(recall("replaced", target).orElse(List.of()));
    for (String root : List.copyOf(live())) {
      if (read.stream().anyMatch(folder -> same(folder, module().resolve(root)))) {
        remove(root);
        replaced.add(module().resolve(root));
      }
    }
    remember("replaced", target, List.copyOf(replaced));
    distinct.forEach(root -> root.movedTo(RealPaths.of(target)).addTo(project));
    if (current().stream().noneMatch(root -> same(root, target))) {
      add(RealPaths.of(target));
    }
  }

  /** Makes these the roots, on Maven 3. */
  public void set(List<Path> folders) {
    if (!folders.equals(current())) {
      List.copyOf(live()).forEach(this::remove);
      folders.forEach(this::add);
    }
  }

  private void add(Path folder) {
    if (tests) {
      project.addTestCompileSourceRoot(folder.toString());
    } else {
      project.addCompileSourceRoot(folder.toString());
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

  /** Whether a folder lies in the build directory. */
  public boolean isBuilt(Path folder) {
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

  public static boolean same(Path one, Path other) {
    return RealPaths.of(one).equals(RealPaths.of(other));
  }
}
