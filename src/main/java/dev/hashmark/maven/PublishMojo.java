package dev.hashmark.maven;

import static java.util.Objects.requireNonNullElse;

import dev.hashmark.diagnostic.Report;
import dev.hashmark.maven.child.BoundMatrix;
import dev.hashmark.maven.child.BuiltModule;
import dev.hashmark.maven.child.ChildRole;
import dev.hashmark.maven.child.PublishingGoals;
import dev.hashmark.maven.child.ResultChannel;
import dev.hashmark.maven.pom.BuildDirectory;
import dev.hashmark.maven.pom.PluginSetup;
import dev.hashmark.maven.pom.ProjectNote;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import javax.inject.Inject;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.lifecycle.LifecycleExecutor;
import org.apache.maven.lifecycle.internal.MojoExecutor;
import org.apache.maven.lifecycle.internal.ProjectIndex;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.PlexusContainer;

/**
 * Not for a pom or a command line. Hashmark adds this goal to a build that publishes several
 * variants, and runs the goals that install or deploy from it, once all variants have passed.
 */
@Mojo(name = "publish", aggregator = true, threadSafe = true)
public final class PublishMojo extends AbstractMojo {
  @Parameter(defaultValue = "${session}", readonly = true, required = true)
  private MavenSession session;

  @Inject private PlexusContainer container;

  @Override
  public void execute() throws MojoFailureException {
    MavenProject top = session.getCurrentProject();
    PublishingGoals goals = PublishingGoals.of(ProjectNote.DEFERRED_GOALS.items(top));
    if (goals.publishing().isEmpty()) {
      throw new MojoFailureException(
          "Only Hashmark starts this goal. To publish all variants, run mvn jcp:matrix -Djcp.goals=deploy");
    } else if (session.getResult().hasExceptions()) {
      getLog().info("Nothing is published, since a module has failed");
      return;
    }
    List<MavenProject> all = session.getProjects();
    List<MavenProject> published = new ArrayList<>(all);
    MavenLog.deliver(getLog(), top, () -> awaitOtherVariants(goals, published));
    try {
      // A plugin that uploads after the last module must not wait for one that is left out.
      session.setProjects(published);
      for (MavenProject project : published) {
        session.setCurrentProject(project);
        run(goals.publishing());
      }
    } finally {
      session.setProjects(all);
      session.setCurrentProject(top);
    }
  }

  /** In a child, takes the modules out of {@code published} that another variant publishes. */
  private Report awaitOtherVariants(PublishingGoals goals, List<MavenProject> published) {
    if (ChildRole.current().isEmpty()) {
      return new BoundMatrix(session, goals).publish(getLog()::info);
    }
    ResultChannel parent = ChildRole.current().orElseThrow().results();
    published.forEach(project -> new BuildDirectory(project).keepReplacedPom());
    published.forEach(project -> parent.send(BuiltModule.of(project)));
    Set<String> wanted = parent.askPermission();
    published.removeIf(project -> !wanted.contains(PluginSetup.key(project)));
    return new Report("All variants are built");
  }

  /** Runs those of the current module's executions that come after the phase {@code verify}. */
  private void run(List<String> goals) throws MojoFailureException {
    try {
      List<MojoExecution> executions =
          container
              .lookup(LifecycleExecutor.class)
              .calculateExecutionPlan(session, goals.toArray(String[]::new))
              .getMojoExecutions()
              .stream()
              .filter(
                  each ->
                      each.getLifecyclePhase() == null
                          || each.getLifecyclePhase().matches("(.*:)?(install|deploy)(\\[.*)?"))
              .toList();
      MojoExecutor executor = container.lookup(MojoExecutor.class);
      try {
        executor.execute(session, executions, new ProjectIndex(session.getProjects()));
      } catch (NoSuchMethodError | NoClassDefFoundError maven4) {
        MojoExecutor.class
            .getMethod("execute", MavenSession.class, List.class)
            .invoke(executor, session, executions);
      }
    } catch (Exception e) {
      Throwable cause =
          e instanceof InvocationTargetException ? requireNonNullElse(e.getCause(), e) : e;
      throw new MojoFailureException(cause.getMessage(), cause);
    }
  }
}
