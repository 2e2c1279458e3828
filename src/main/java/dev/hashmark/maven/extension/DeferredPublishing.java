package dev.hashmark.maven.extension;

import static java.util.Objects.requireNonNullElse;

import dev.hashmark.diagnostic.Version;
import dev.hashmark.maven.child.BoundMatrix;
import dev.hashmark.maven.child.ChildRole;
import dev.hashmark.maven.child.Matrix;
import dev.hashmark.maven.child.PublishingGoals;
import dev.hashmark.maven.pom.PluginSetup;
import dev.hashmark.maven.pom.ProjectNote;
import dev.hashmark.settings.Flag;
import java.util.ArrayList;
import java.util.List;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.execution.ExecutionEvent;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.project.MavenProject;
import org.slf4j.LoggerFactory;

/**
 * Has a build that is one of several variants install and deploy only at its very end, through the
 * goal {@code publish}. Maven runs such an aggregating goal once all modules have been built.
 */
final class DeferredPublishing {
  private static final String STEP = "publish";

  private final MavenSession session;
  private final List<String> usersGoals;
  private List<Artifact> consumerPom = List.of();

  private DeferredPublishing(MavenSession session) {
    this.session = session;
    this.usersGoals = new ArrayList<>(session.getGoals());
  }

  /**
   * Does so in the children of {@code matrix}, and in a build that has that goal bound to a phase.
   */
  static void arrange(MavenSession session) {
    PublishingGoals goals =
        PublishingGoals.of(
            session.getGoals().isEmpty()
                ? Flag.split(
                    requireNonNullElse(session.getTopLevelProject().getDefaultGoal(), ""),
                    Matrix.BETWEEN_GOALS)
                : session.getGoals());
    BoundMatrix bound = new BoundMatrix(session, goals);
    if (goals.publishing().isEmpty()) {
      return;
    } else if (ChildRole.current().isEmpty() && !bound.projects().isEmpty()) {
      bound
          .plan()
          .forEach(
              warning ->
                  LoggerFactory.getLogger(DeferredPublishing.class).warn("{}", warning.render()));
    } else if (!ChildRole.is(ChildRole.Purpose.MATRIX)) {
      return;
    }
    session
        .getProjects()
        .forEach(project -> ProjectNote.DEFERRED_GOALS.setItems(project, goals.publishing()));
    BuildEvents.listen(session, new DeferredPublishing(session)::hear);
    session
        .getRequest()
        .setGoals(
            goals.deferredTo(
                String.join(":", PluginSetup.GROUP, PluginSetup.ARTIFACT, Version.number(), STEP)));
  }

  static boolean isStep(MojoExecution goal) {
    return goal.getGoal().equals(STEP) && goal.getGroupId().equals(PluginSetup.GROUP);
  }

  @SuppressWarnings(
      "deprecation") // The helper for attaching takes files, and this artifact makes its own.
  private synchronized void hear(ExecutionEvent event) {
    MavenProject top = session.getTopLevelProject();
    switch (event.getType()) {
      // Maven has made its plan by now, and plugins may ask what the user wanted.
      case ProjectStarted -> session.getRequest().setGoals(usersGoals);
      // For the aggregating goal, Maven 4 attaches a second pom to this module. The first is the
      // one that was signed.
      case ProjectSucceeded ->
          consumerPom = event.getProject().equals(top) ? ConsumerPom.detach(top) : consumerPom;
      case MojoStarted -> {
        if (isStep(event.getMojoExecution())) {
          ConsumerPom.detach(top);
          consumerPom.forEach(top::addAttachedArtifact);
        } else if (event.getMojoExecution().getArtifactId().matches("maven-(install|deploy)-plugin")
            && event.getMojoExecution().getVersion().startsWith("2.")) {
          // This is the end. These versions never get there if only some modules have an extension.
          new GoalParameters(event.getSession(), event.getMojoExecution())
              .edit(
                  configuration ->
                      configuration.mapChildren(
                          parameter ->
                              parameter.name().endsWith("AtEnd")
                                  ? parameter.withValue("false")
                                  : parameter));
        }
      }
      default -> {}
    }
  }
}
