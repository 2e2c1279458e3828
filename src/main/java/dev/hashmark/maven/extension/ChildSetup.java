package dev.hashmark.maven.extension;

import static java.util.Objects.requireNonNullElse;

import dev.hashmark.diagnostic.Version;
import dev.hashmark.maven.child.ChildRole;
import dev.hashmark.maven.pom.BuildDirectory;
import dev.hashmark.maven.pom.Phases;
import dev.hashmark.maven.pom.PluginSetup;
import dev.hashmark.maven.pom.PomElement;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.execution.MojoExecutionListener;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.PlexusContainer;

/** Readies the models of a child Maven for what its parent wants of it. */
record ChildSetup(MavenSession session, PlexusContainer container, ChildRole role) {
  private static final Set<String> ADD_ROOTS = Set.of("add-source", "add-test-source");

  private static final Pattern CHECKS =
      Pattern.compile("(?i).*(check|enforce|verify|validate|analyze|modernizer).*");
  private static final Pattern MAKES_CLASSES =
      Pattern.compile("(?i).*(compile|enhance|transform|weave|remap).*");

  void apply() {
    for (MavenProject project : session.getProjects()) {
      if (role.purpose() == ChildRole.Purpose.MULTI_RELEASE) {
        onlyCompile(project);
      }
      if (ChildRole.isOnlyNeeded(project)) {
        project.getProperties().setProperty("skipTests", "true");
      } else if (role.purpose() == ChildRole.Purpose.CHECK) {
        boolean derives = session.getUserProperties().containsKey(ChildRole.DERIVES);
        ensurePreprocessing(
            project, "check", derives || !PluginSetup.of(project).variants().isEmpty());
      } else if (role.purpose() == ChildRole.Purpose.SETTINGS) {
        ensurePreprocessing(project, "switch", true);
        stopAfterInitialize(project);
      }
    }
    relocate();
  }

  /**
   * A level of a multi-release jar is not checked, and of what the pom binds after the compiler it
   * gets only what changes classes. A sibling may be a plugin or a processor, and keeps the rest.
   */
  private static void onlyCompile(MavenProject project) {
    for (Plugin plugin : project.getBuildPlugins()) {
      for (PluginExecution execution : plugin.getExecutions()) {
        boolean late =
            execution.getPhase() != null
                && !Phases.isBefore(execution.getPhase(), "compile")
                && !ChildRole.isOnlyNeeded(project)
                && !plugin.getArtifactId().equals(PluginSetup.ARTIFACT);
        execution.setGoals(
            execution.getGoals().stream()
                .filter(
                    goal ->
                        !CHECKS.matcher(goal).matches()
                            && (!late || MAKES_CLASSES.matcher(goal).matches()))
                .collect(Collectors.toList()));
      }
    }
  }

  private void relocate() {
    List<MavenProject> projects = session.getProjects();
    List<PathMover.Move> moves = new BuildRelocation(projects).plan(role.folder());
    PathMover mover =
        new PathMover(
            moves, projects.stream().map(project -> project.getBasedir().toPath()).toList());
    GoalRelocation goals = new GoalRelocation(mover);
    for (MavenProject project : projects) {
      BuildRelocation.relocate(project, mover);
      goals.moveProperties(project);
    }
    new ReactorIndex(session, container)
        .moveProjectRepository(
            new BuildDirectory(projects.get(0)).path().resolve("project-local-repo"));
    RelocationGuard guard = new RelocationGuard(session, role);
    guard.watch(moves);
    BuildEvents.listen(session, goals::hear);
    BuildEvents.listen(session, guard::hear);
    container.addComponent(goals, MojoExecutionListener.class, "hashmark-relocation");
    container.addComponent(guard, MojoExecutionListener.class, "hashmark-guard");
  }

  /**
   * Covers the poms that declare their variants for {@code check} or {@code switch} alone: those
   * without a {@code preprocess} execution get one, if it is {@code needed}, and the others get the
   * variants.
   */
  private static void ensurePreprocessing(MavenProject project, String goal, boolean needed) {
    PluginSetup setup = PluginSetup.of(project);
    PomElement variants = setup.variantsElement();
    if (!variants.children().isEmpty()
        && setup.mainConfiguration().child("variants").children().isEmpty()) {
      setup
          .preprocessing()
          .forEach(
              each ->
                  PomElement.edit(each.execution(), configuration -> configuration.with(variants)));
    }
    if (needed && setup.preprocessing().isEmpty() && !project.getPackaging().equals("pom")) {
      PomElement configuration =
          setup.executionsOf(goal).stream()
              .findFirst()
              .map(own -> PomElement.of(own.getConfiguration()))
              .orElseGet(setup::configuration);
      PluginExecution added = new PluginExecution();
      added.setId("for-" + goal);
      added.addGoal("preprocess");
      added.setConfiguration(configuration.without("variant").without("dryRun").toDom());
      Plugin plugin = setup.plugin().clone();
      plugin.setGroupId(PluginSetup.GROUP);
      plugin.setArtifactId(PluginSetup.ARTIFACT);
      plugin.setVersion(requireNonNullElse(plugin.getVersion(), Version.number()));
      List<PluginExecution> executions =
          new ArrayList<>(setup.isUsed() ? plugin.getExecutions() : List.of());
      executions.add(added);
      plugin.setExecutions(executions);
      putLast(project, plugin);
    }
  }

  /**
   * {@code switch} needs only the executions' settings. It must work when a variant does not
   * compile, so they move to the end of {@code initialize}.
   */
  private static void stopAfterInitialize(MavenProject project) {
    PluginSetup.plugin(project, "org.codehaus.mojo:build-helper-maven-plugin")
        .ifPresent(
            helper -> {
              helper.getExecutions().stream()
                  .filter(
                      each ->
                          ADD_ROOTS.containsAll(each.getGoals()) && !"none".equals(each.getPhase()))
                  .forEach(each -> each.setPhase("initialize"));
            });
    PluginSetup setup = PluginSetup.of(project);
    List<PluginExecution> moved = new ArrayList<>();
    for (PluginSetup.Preprocessing each : setup.preprocessing()) {
      PluginExecution copy = new PluginExecution();
      copy.setId(each.execution().getId());
      copy.setPhase("initialize");
      copy.addGoal(each.goal());
      // An execution that names its own variant is run for all of them here, its own included.
      copy.setConfiguration(each.configuration().without("variant").toDom());
      moved.add(copy);
    }
    if (setup.isUsed()) {
      Plugin plugin = setup.plugin().clone();
      plugin.setExecutions(moved);
      putLast(project, plugin);
    }
  }

  private static void putLast(MavenProject project, Plugin plugin) {
    List<Plugin> plugins = new ArrayList<>(project.getBuildPlugins());
    plugins.removeIf(each -> each.getKey().equals(plugin.getKey()));
    // Maven 4 ignores a list whose plugins have the same keys as the last one's.
    project.getBuild().setPlugins(new ArrayList<>(plugins));
    plugins.add(plugin);
    project.getBuild().setPlugins(plugins);
    project.getBuild().flushPluginMap();
  }
}
