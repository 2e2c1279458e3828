package dev.hashmark.maven.child;

import dev.hashmark.diagnostic.Problem;
import dev.hashmark.io.RealPaths;
import dev.hashmark.io.SafeFiles;
import dev.hashmark.io.ShutdownHooks;
import dev.hashmark.maven.pom.BuildDirectory;
import dev.hashmark.maven.pom.PluginSetup;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/**
 * A build of one variant by a child Maven, in a folder of its own.
 *
 * @param variant its name, or "" if none is declared
 * @param folder where it builds, below each module's build directory
 * @param goals its goals, and any further {@code -D} options
 * @param compilerRelease a level for the compiler alone, or ""
 */
public record ChildBuild(
    ChildRole.Purpose purpose,
    String variant,
    String folder,
    List<MavenProject> modules,
    List<String> goals,
    String compilerRelease) {
  /** How a child build ended, and what it sent back. */
  public record Ending(
      boolean succeeded, BuildLog log, List<Outbox.Letter> letters, Duration time) {
    public <T extends Outbox.Letter> List<T> all(Class<T> kind) {
      return letters.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    public <T extends Outbox.Letter> List<T> all(Class<T> kind, MavenProject module) {
      return all(kind).stream()
          .filter(letter -> letter.module().equals(PluginSetup.key(module)))
          .toList();
    }

    /** Deletes the folders that the child built in, and those around them that are left empty. */
    public void deleteFolders() {
      for (BuiltModule module : all(BuiltModule.class)) {
        Path folder = Path.of(module.directory());
        try {
          SafeFiles.delete(folder);
        } catch (IOException e) {
          throw Problem.io("delete", folder, e);
        }
        if (SafeFiles.deleteIfEmpty(RealPaths.parent(folder))) {
          SafeFiles.deleteIfEmpty(RealPaths.parent(RealPaths.parent(folder)));
        }
      }
    }
  }

  /** A build in a folder that is used once. */
  public static ChildBuild temporary(
      ChildRole.Purpose purpose, String variant, List<MavenProject> modules, List<String> goals) {
    String folder =
        BuildDirectory.OWN
            + "/scratch-"
            + Integer.toHexString(ThreadLocalRandom.current().nextInt());
    return new ChildBuild(purpose, variant, folder, modules, goals, "");
  }

  /**
   * Runs the build, and waits for its end. Its output goes to {@code logFile}, if that is given.
   */
  public Ending run(MavenSession session, @Nullable Path logFile) {
    if (purpose == ChildRole.Purpose.CHECK) {
      return runWithOutbox(session, logFile);
    }
    // In a parallel build, the children of two modules would build a sibling in the same folder.
    // Those of a check each have their own.
    synchronized (session.getRequest()) {
      return runWithOutbox(session, logFile);
    }
  }

  private Ending runWithOutbox(MavenSession session, @Nullable Path logFile) {
    try {
      Path temporary = Files.createTempDirectory("hashmark");
      try {
        return run(
            session,
            new Outbox(Files.createDirectory(temporary.resolve("outbox"))),
            logFile == null ? temporary.resolve("log") : logFile);
      } finally {
        SafeFiles.delete(temporary);
      }
    } catch (IOException e) {
      throw Problem.io("run", "Maven for the variant " + Problem.quote(variant), e);
    }
  }

  private Ending run(MavenSession session, Outbox outbox, Path logFile) throws IOException {
    String below = ChildRole.current().map(own -> own.folder() + "/" + folder).orElse(folder);
    ChildRole role =
        new ChildRole(
            purpose,
            below,
            modules.stream().map(PluginSetup::key).toList(),
            compilerRelease,
            outbox);
    SafeFiles.createFolder(RealPaths.parent(logFile));
    long started = System.nanoTime();
    Process process =
        new ProcessBuilder(new MavenCommand(session).of(role, variant, goals))
            .directory(new File(session.getExecutionRootDirectory()))
            .redirectErrorStream(true)
            .redirectOutput(logFile.toFile())
            .start();
    process.getOutputStream().close();
    boolean succeeded = await(process) == 0;
    return new Ending(
        succeeded,
        BuildLog.read(logFile),
        outbox.receive(),
        Duration.ofNanos(System.nanoTime() - started));
  }

  /** The child must not outlive a parent that is stopped. */
  private static int await(Process process) {
    Thread stopper = new Thread(process::destroy);
    Runtime.getRuntime().addShutdownHook(stopper);
    try {
      return process.waitFor();
    } catch (InterruptedException e) {
      process.destroy();
      Thread.currentThread().interrupt();
      throw new Problem("the build was interrupted");
    } finally {
      ShutdownHooks.remove(stopper);
    }
  }
}
