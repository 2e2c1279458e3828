package dev.hashmark.gradle;

import org.gradle.api.Plugin;
import org.gradle.api.Project;

/**
 * Takes the place of JCP's plugin: it adds the task {@code preprocess}, and wires it to nothing.
 */
public final class JcpPlugin implements Plugin<Project> {
  @Override
  public void apply(Project project) {
    project.getTasks().register("preprocess", JcpTask.class);
  }
}
