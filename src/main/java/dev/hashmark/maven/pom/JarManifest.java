package dev.hashmark.maven.pom;

import java.util.List;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.project.MavenProject;

/** What the jar plugin of a project will write into the main jar's manifest. */
public record JarManifest(MavenProject project) {
  private static final String ENTRY = "Multi-Release";

  /** Adds {@code Multi-Release: true}, which is possible only before the build starts. */
  public void markMultiRelease() {
    for (PluginExecution execution : executions()) {
      PomElement.edit(
          execution,
          configuration -> {
            PomElement archive = configuration.child("archive");
            return configuration.with(
                archive.with(archive.child("manifestEntries").with(ENTRY, "true")));
          });
    }
  }

  /**
   * Whether the jar will be marked: by its configuration, or by a jar plugin that is new enough to
   * notice versioned classes.
   */
  public boolean willBeMultiRelease() {
    boolean detects = PluginSetup.isAtLeast(plugin(), "3.4.0");
    return executions().stream()
        .map(each -> PomElement.of(each.getConfiguration()))
        .anyMatch(
            configuration ->
                configuration.child("archive").child("manifestEntries").isTrue(ENTRY)
                    || (detects && !"false".equals(configuration.text("detectMultiReleaseJar"))));
  }

  /** False if another plugin packages the project. */
  public boolean isWritten() {
    return !executions().isEmpty();
  }

  private List<PluginExecution> executions() {
    return plugin().getExecutions().stream()
        .filter(each -> each.getGoals().contains("jar") && !"none".equals(each.getPhase()))
        .toList();
  }

  private Plugin plugin() {
    return PluginSetup.plugin(project, "org.apache.maven.plugins:maven-jar-plugin")
        .orElseGet(Plugin::new);
  }
}
