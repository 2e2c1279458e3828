package dev.hashmark.maven.extension;

import dev.hashmark.maven.child.ChildRole;
import dev.hashmark.maven.pom.BuildDirectory;
import dev.hashmark.maven.pom.PluginSetup;
import dev.hashmark.maven.pom.PomElement;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import org.apache.maven.artifact.repository.ArtifactRepository;
import org.apache.maven.execution.ExecutionEvent;
import org.apache.maven.execution.MojoExecutionEvent;
import org.apache.maven.execution.MojoExecutionListener;
import org.apache.maven.model.Build;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.project.MavenProject;

/**
 * Moves the paths that a goal gets from elsewhere than the model: its defaults, properties, and
 * assembly descriptors. Goals that write properties into the product see them as they were.
 */
final class GoalRelocation implements MojoExecutionListener {
  private static final Set<String> PATH_TYPES = Set.of("java.io.File", "java.nio.file.Path");

  private final PathMover mover;

  /** By the modules' keys: the former value of each property that has moved. */
  private final Map<String, Map<String, String>> unmoved = new HashMap<>();

  /** For each running goal, how to move all back. Goals of several modules may run at once. */
  private final Map<MojoExecution, Runnable> undo =
      Collections.synchronizedMap(new IdentityHashMap<>());

  GoalRelocation(PathMover mover) {
    this.mover = mover;
  }

  /** Moves a module's properties, which Ant scripts and tests read while they run. */
  void moveProperties(MavenProject project) {
    Map<String, String> before = new HashMap<>();
    Properties properties = project.getProperties();
    for (String name : properties.stringPropertyNames()) {
      String text = properties.getProperty(name, "");
      String moved = mover.moveText(project.getBasedir().toPath(), name, text);
      if (!moved.equals(text)) {
        before.put(name, text);
        properties.setProperty(name, moved);
      }
    }
    unmoved.put(PluginSetup.key(project), before);
  }

  void hear(ExecutionEvent event) {
    switch (event.getType()) {
      case MojoStarted ->
          moveParameters(
              new GoalParameters(event.getSession(), event.getMojoExecution()), event.getProject());
      case MojoSucceeded, MojoFailed ->
          Optional.ofNullable(undo.remove(event.getMojoExecution())).ifPresent(Runnable::run);
      default -> {}
    }
  }

  private void moveParameters(GoalParameters goal, MavenProject project) {
    Path module = project.getBasedir().toPath();
    goal.edit(
        configuration ->
            mover
                .move(module, configuration)
                .mapChildren(parameter -> moveValue(goal, parameter, module)));
    if (goal.execution().getArtifactId().equals("maven-deploy-plugin")) {
      keepRepositories(goal, project);
    }
    AssemblyDescriptors.change(goal, project, descriptor -> mover.moveAssembly(module, descriptor));
  }

  /** All variants are deployed to one repository, even if it is a folder in the build directory. */
  @SuppressWarnings("deprecation") // The deploy plugin still reads this repository.
  private static void keepRepositories(GoalParameters goal, MavenProject project) {
    goal.edit(
        configuration ->
            configuration.mapChildren(
                parameter ->
                    parameter.name().endsWith("DeploymentRepository")
                        ? goal.valueOf(parameter)
                            .map(ChildRole::ordinary)
                            .map(parameter::withValue)
                            .orElse(parameter)
                        : parameter));
    ArtifactRepository repository = project.getDistributionManagementArtifactRepository();
    if (repository != null) {
      repository.setUrl(ChildRole.ordinary(repository.getUrl()));
    }
  }

  /** Moves what a parameter would get from its default or from a property. */
  private PomElement moveValue(GoalParameters goal, PomElement parameter, Path module) {
    String type = goal.typeOf(parameter.name()).orElse(null);
    if (type == null || !(PATH_TYPES.contains(type) || type.equals("java.lang.String"))) {
      return parameter;
    }
    String text = goal.valueOf(parameter).orElse("");
    String moved =
        PATH_TYPES.contains(type)
            ? mover.movePath(module, text)
            : mover.moveText(module, parameter.name(), text);
    return moved.equals(text) ? parameter : parameter.withValue(moved);
  }

  /**
   * By now the goal has its parameters, so what it reads from the project goes into its outputs.
   */
  @Override
  public void beforeMojoExecution(MojoExecutionEvent event) {
    MojoExecution execution = event.getExecution();
    MavenProject project = event.getProject();
    boolean filters =
        execution.getArtifactId().equals("maven-resources-plugin")
            && execution.getGoal().equals("resources");
    if (filters || PluginSetup.GROUP.equals(execution.getGroupId())) {
      Runnable properties = showUnmovedProperties(project, filters);
      Runnable folders = filters ? showOrdinaryFolders(project) : () -> {};
      undo.put(execution, () -> List.of(folders, properties).forEach(Runnable::run));
    }
  }

  /**
   * Returns how to undo it. With {@code all}, it covers the properties that are made of the build
   * directory too.
   */
  private Runnable showUnmovedProperties(MavenProject project, boolean all) {
    Map<String, String> literal = unmoved.getOrDefault(PluginSetup.key(project), Map.of());
    Map<String, String> before = new HashMap<>();
    Properties properties = project.getProperties();
    for (String name : properties.stringPropertyNames()) {
      String now = properties.getProperty(name, "");
      String text = literal.get(name);
      boolean stillOurs =
          text != null && mover.moveText(project.getBasedir().toPath(), name, text).equals(now);
      String shown = text != null && stillOurs ? text : all ? ordinary(project, now) : now;
      if (!shown.equals(now)) {
        before.put(name, now);
        properties.setProperty(name, shown);
      }
    }
    return () -> project.getProperties().putAll(before);
  }

  /** Returns how to undo it. */
  private static Runnable showOrdinaryFolders(MavenProject project) {
    Build build = project.getBuild();
    List<String> moved =
        List.of(build.getDirectory(), build.getOutputDirectory(), build.getTestOutputDirectory());
    setFolders(project, moved.stream().map(folder -> ordinary(project, folder)).toList());
    return () -> setFolders(project, moved);
  }

  private static String ordinary(MavenProject project, String text) {
    BuildDirectory directory = new BuildDirectory(project);
    return text.replace(directory.path().toString(), directory.ordinary().toString());
  }

  private static void setFolders(MavenProject project, List<String> folders) {
    project.getBuild().setDirectory(folders.get(0));
    project.getBuild().setOutputDirectory(folders.get(1));
    project.getBuild().setTestOutputDirectory(folders.get(2));
  }

  @Override
  public void afterMojoExecutionSuccess(MojoExecutionEvent event) {}

  @Override
  public void afterExecutionFailure(MojoExecutionEvent event) {}
}
