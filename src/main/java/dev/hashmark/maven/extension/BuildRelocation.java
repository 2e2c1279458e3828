package dev.hashmark.maven.extension;

import dev.hashmark.maven.extension.PathMover.Move;
import dev.hashmark.maven.pom.BuildDirectory;
import dev.hashmark.maven.pom.PluginSetup;
import dev.hashmark.maven.pom.PomElement;
import dev.hashmark.maven.pom.ProjectRoots;
import dev.hashmark.maven.pom.SourceRoot;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.maven.model.Build;
import org.apache.maven.model.Plugin;
import org.apache.maven.project.MavenProject;

/**
 * Finishes the move of a child's build into a folder below each module's build directory. Maven has
 * read the poms with the new directories, so what is left are the paths that a pom spells out, and
 * the output folders that lie elsewhere.
 */
final class BuildRelocation {
  private final List<MavenProject> projects;
  private final List<Move> moves = new ArrayList<>();

  BuildRelocation(List<MavenProject> projects) {
    this.projects = projects;
  }

  /** Decides which folders move, and where to. */
  List<Move> plan(String folder) {
    for (MavenProject project : projects) {
      Path directory = new BuildDirectory(project).ordinary();
      moves.add(new Move(directory, directory.resolve(folder)));
      project.getBuild().setDirectory(directory.resolve(folder).toString());
    }
    projects.forEach(this::addOutsideFolders);
    return List.copyOf(moves);
  }

  /**
   * The classes and Hashmark's targets move too if they lie elsewhere, or the variants would
   * overwrite each other there.
   */
  private void addOutsideFolders(MavenProject project) {
    Path module = project.getBasedir().toPath();
    Path directory = new BuildDirectory(project).path();
    addIfOutside(
        module.resolve(project.getBuild().getOutputDirectory()), directory.resolve("classes"));
    addIfOutside(
        module.resolve(project.getBuild().getTestOutputDirectory()),
        directory.resolve("test-classes"));
    for (PluginSetup.Preprocessing each : PluginSetup.of(project).preprocessing()) {
      for (String name :
          each.isForTests()
              ? List.of("targetTest", "testDestination")
              : List.of("target", "destination")) {
        String text = each.configuration().text(name);
        String own =
            "generated-sources/" + each.goal() + "-" + Integer.toHexString(Objects.hashCode(text));
        if (text != null && holdsInput(project, each, module.resolve(text).normalize())) {
          PomElement.edit(
              each.execution(),
              configuration -> configuration.with(name, directory.resolve(own).toString()));
        } else if (text != null) {
          addIfOutside(module.resolve(text), directory.resolve(own));
        }
      }
    }
  }

  /** Whether a target holds the execution's sources, which must stay where they are. */
  private boolean holdsInput(
      MavenProject project, PluginSetup.Preprocessing execution, Path target) {
    ProjectRoots roots = new ProjectRoots(project, execution.isForTests());
    List<Path> inputs =
        execution.sources().isEmpty()
            ? roots.current()
            : execution.sources().stream().map(roots.module()::resolve).toList();
    return !target.startsWith(new BuildDirectory(project).ordinary())
        && inputs.stream().anyMatch(input -> input.normalize().startsWith(target));
  }

  private void addIfOutside(Path path, Path to) {
    if (moves.stream().noneMatch(move -> path.normalize().startsWith(move.from()))) {
      moves.add(new Move(path.normalize(), to));
    }
  }

  /** Moves the paths in a module's model. */
  static void relocate(MavenProject project, PathMover mover) {
    Path module = project.getBasedir().toPath();
    UnaryOperator<String> path = text -> text == null ? null : mover.movePath(module, text);
    Build build = project.getBuild();

    build.setOutputDirectory(path.apply(build.getOutputDirectory()));
    build.setTestOutputDirectory(path.apply(build.getTestOutputDirectory()));
    build.setSourceDirectory(path.apply(build.getSourceDirectory()));
    build.setTestSourceDirectory(path.apply(build.getTestSourceDirectory()));
    build.setFilters(build.getFilters().stream().map(path).collect(Collectors.toList()));
    Stream.concat(build.getResources().stream(), build.getTestResources().stream())
        .forEach(
            resource -> {
              resource.setIncludes(
                  resource.getIncludes().stream()
                      .map(pattern -> mover.moveInclude(module, resource.getDirectory(), pattern))
                      .collect(Collectors.toList()));
              resource.setDirectory(path.apply(resource.getDirectory()));
              // A relative one starts at the output directory, and has moved with that.
              if (resource.getTargetPath() != null
                  && new File(resource.getTargetPath()).isAbsolute()) {
                resource.setTargetPath(path.apply(resource.getTargetPath()));
              }
            });
    if (project.getModel().getReporting() != null) {
      project
          .getModel()
          .getReporting()
          .setOutputDirectory(path.apply(project.getModel().getReporting().getOutputDirectory()));
    }
    for (Plugin plugin : project.getBuildPlugins()) {
      PomElement.editAll(plugin, configuration -> mover.move(module, configuration));
    }
    if (SourceRoot.areSupported()) {
      SourceRoot.replaceAll(
          project,
          SourceRoot.of(project).stream()
              .map(root -> root.movedTo(Path.of(path.apply(root.directory().toString()))))
              .toList());
    } else {
      for (ProjectRoots roots :
          List.of(new ProjectRoots(project, false), new ProjectRoots(project, true))) {
        roots.set(
            roots.current().stream().map(root -> Path.of(path.apply(root.toString()))).toList());
      }
    }
  }
}
