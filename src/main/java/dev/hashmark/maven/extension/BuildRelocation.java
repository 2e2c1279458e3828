package dev.hashmark.maven.extension;

import static java.util.Objects.requireNonNull;

import dev.hashmark.maven.pom.BuildDirectory;
import dev.hashmark.maven.pom.PluginSetup;
import dev.hashmark.maven.pom.PomElement;
import dev.hashmark.maven.pom.ProjectRoots;
import dev.hashmark.maven.pom.SourceRoot;
import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.maven.model.Build;
import org.apache.maven.model.Plugin;
import org.apache.maven.project.MavenProject;

/**
 * Moves a build into a folder below each module's build directory. It rewrites every path in the
 * models that leads into a build directory, so it also catches a pom that spells out {@code
 * target/...}.
 */
final class BuildRelocation {
  private record Move(Path from, Path to) {}

  /** Where a path ends or goes on to a child, within a longer text. */
  private static final String BOUNDARY = "(?![\\w.-])";

  private final List<MavenProject> projects;
  private final String folder;
  private final List<Move> moves = new ArrayList<>();

  BuildRelocation(List<MavenProject> projects, String folder) {
    this.projects = projects;
    this.folder = folder;
  }

  void apply() {
    for (MavenProject project : projects) {
      Path directory = new BuildDirectory(project).path().normalize();
      moves.add(new Move(directory, directory.resolve(folder)));
    }
    projects.forEach(this::addOutsideFolders);
    // One module's build directory may lie in another's, and then the innermost counts.
    moves.sort(Comparator.comparingInt(move -> -move.from().getNameCount()));
    projects.forEach(this::relocate);
  }

  /**
   * The classes and Hashmark's targets move too if they lie elsewhere, or the variants would
   * overwrite each other there.
   */
  private void addOutsideFolders(MavenProject project) {
    Path module = project.getBasedir().toPath();
    Path directory = new BuildDirectory(project).path().resolve(folder);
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
          // It is put into the ordinary build directory, to be moved with that.
          PomElement.edit(
              each.execution(),
              configuration ->
                  configuration.with(
                      name, new BuildDirectory(project).path().resolve(own).toString()));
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
    return !roots.isBuilt(target)
        && inputs.stream().anyMatch(input -> input.normalize().startsWith(target));
  }

  private void addIfOutside(Path path, Path to) {
    if (moves.stream().noneMatch(move -> path.normalize().startsWith(move.from()))) {
      moves.add(new Move(path.normalize(), to));
    }
  }

  private void relocate(MavenProject project) {
    Path module = project.getBasedir().toPath();
    UnaryOperator<String> path = text -> text == null ? null : move(module, "directory", text);
    Build build = project.getBuild();
    build.setDirectory(path.apply(build.getDirectory()));
    build.setOutputDirectory(path.apply(build.getOutputDirectory()));
    build.setTestOutputDirectory(path.apply(build.getTestOutputDirectory()));
    build.setSourceDirectory(path.apply(build.getSourceDirectory()));
    build.setTestSourceDirectory(path.apply(build.getTestSourceDirectory()));
    build.setFilters(build.getFilters().stream().map(path).collect(Collectors.toList()));
    Stream.concat(build.getResources().stream(), build.getTestResources().stream())
        .forEach(
            resource -> {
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
    Properties properties = project.getProperties();
    properties
        .stringPropertyNames()
        .forEach(
            name ->
                properties.setProperty(name, move(module, name, properties.getProperty(name, ""))));
    for (Plugin plugin : project.getBuildPlugins()) {
      Stream.concat(Stream.of(plugin), plugin.getExecutions().stream())
          .forEach(
              owner ->
                  PomElement.edit(
                      owner,
                      configuration ->
                          configuration.mapTexts((name, text) -> move(module, name, text))));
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

  /**
   * The text of a setting with its paths moved. A single word is taken for a path only if the
   * setting's name says that it is one.
   */
  private String move(Path module, String name, String text) {
    if (text.contains("/")
        || text.contains("\\")
        || name.matches("(?i).*(dir|directory|folder)|target(Test)?|(test)?destination")) {
      try {
        Path whole = module.resolve(text.trim()).normalize();
        for (Move move : moves) {
          // A list of paths also starts with a build directory, but has another later on.
          if (whole.startsWith(move.from())
              && !move.from().relativize(whole).toString().contains(File.pathSeparator)
              && !text.contains(",")) {
            return move.to().resolve(move.from().relativize(whole))
                + (text.endsWith("/") ? "/" : "");
          }
        }
      } catch (InvalidPathException notOnePath) {
        // It may still hold some.
      }
    }
    return moveEmbedded(text);
  }

  private String moveEmbedded(String text) {
    if (moves.stream().noneMatch(move -> text.contains(move.from().toString()))) {
      return text;
    }
    Map<String, String> targets = new LinkedHashMap<>();
    moves.forEach(move -> targets.putIfAbsent(move.from().toString(), move.to().toString()));
    Pattern any =
        Pattern.compile(
            targets.keySet().stream()
                .map(Pattern::quote)
                .collect(Collectors.joining("|", "(?:", ")" + BOUNDARY)));
    return any.matcher(text)
        .replaceAll(found -> Matcher.quoteReplacement(requireNonNull(targets.get(found.group()))));
  }
}
