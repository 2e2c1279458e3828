package dev.hashmark.maven.child;

import dev.hashmark.maven.pom.BuildDirectory;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/**
 * A build of one variant by a child Maven, in a folder of its own.
 *
 * @param variant its name, or null if none is declared
 * @param folder where it builds, below each module's build directory
 * @param goals its goals, and any further options
 */
record ChildBuild(
    ChildRole.Purpose purpose,
    @Nullable String variant,
    String folder,
    List<MavenProject> modules,
    List<String> goals) {
  /** A build in a folder that is used once. */
  static ChildBuild temporary(
      ChildRole.Purpose purpose,
      @Nullable String variant,
      List<MavenProject> modules,
      List<String> goals) {
    String folder =
        BuildDirectory.OWN
            + "/scratch-"
            + Integer.toHexString(ThreadLocalRandom.current().nextInt());
    return new ChildBuild(purpose, variant, folder, modules, goals);
  }

  /** Runs the build, and waits for its end. Its output goes to {@code log}, if that is given. */
  ChildOutcome run(MavenSession session, @Nullable Path log) {
    try (ChildProcess process = ChildProcess.start(this, List.of(), session, log)) {
      return process.build().get(0);
    }
  }
}
