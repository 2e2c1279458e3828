package dev.hashmark.maven.child;

import dev.hashmark.diagnostic.Problem;
import dev.hashmark.io.ArgumentFile;
import dev.hashmark.io.RealPaths;
import dev.hashmark.io.SafeFiles;
import dev.hashmark.io.ShutdownHooks;
import dev.hashmark.maven.pom.BuildDirectory;
import dev.hashmark.maven.pom.PluginSetup;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.apache.maven.execution.MavenSession;
import org.jspecify.annotations.Nullable;

/**
 * The JVM of a child Maven. It starts up at once, and then waits for {@link #build} before it reads
 * a pom. So it can start up while another child builds.
 */
public final class ChildProcess implements AutoCloseable {
  private static final int LAST_LINES = 40;

  private final Process process;

  /** Only the user can read it. It holds the arguments and the results. */
  private final Path temporary;

  private final ChildRole role;
  private final Path log;

  /** Children that could meet in a folder take turns on this. */
  private final Object turn;

  /** The child must not outlive a parent that is stopped. */
  private final Thread stopper = new Thread(this::stop);

  private ChildProcess(Process process, Path temporary, ChildRole role, Path log, Object turn) {
    this.process = process;
    this.temporary = temporary;
    this.role = role;
    this.log = log;
    this.turn = turn;
  }

  /**
   * Its output goes to {@code logFile}, if that is given.
   *
   * @param further variants that the same JVM builds too, with the same arguments but for their
   *     names
   */
  public static ChildProcess start(
      ChildBuild build, List<String> further, MavenSession session, @Nullable Path logFile) {
    session.getProjects().forEach(project -> new BuildDirectory(project).keepReplacedPom());
    Path temporary = null;
    try {
      temporary = Files.createTempDirectory("hashmark");
      ChildProcess child =
          start(
              build,
              further,
              session,
              temporary,
              logFile == null ? temporary.resolve("log") : logFile);
      temporary = null;
      Runtime.getRuntime().addShutdownHook(child.stopper);
      return child;
    } catch (IOException e) {
      throw Problem.io("run", "Maven again", e);
    } finally {
      if (temporary != null) {
        delete(temporary);
      }
    }
  }

  private static ChildProcess start(
      ChildBuild build, List<String> further, MavenSession session, Path temporary, Path log)
      throws IOException {
    ChildRole role =
        new ChildRole(
            build.purpose(),
            ChildRole.current().map(own -> own.folder() + "/").orElse("") + build.folder(),
            build.modules().stream().map(PluginSetup::key).toList(),
            further,
            new ResultChannel(temporary.resolve("results")));
    String text = ArgumentFile.textOf(new MavenCommand(session).of(build, role));
    Path arguments =
        Files.write(temporary.resolve("arguments"), text.getBytes(ArgumentFile.charset()));
    SafeFiles.createFolder(RealPaths.parent(log));
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process process =
        new ProcessBuilder(java, "@" + arguments)
            .directory(Path.of(System.getProperty("user.dir")).toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    // In a parallel build, the children of two modules would build a sibling in the same folder.
    boolean ownFolder =
        build.purpose() == ChildRole.Purpose.CHECK || build.purpose() == ChildRole.Purpose.SETTINGS;
    return new ChildProcess(
        process, temporary, role, log, ownFolder ? process : session.getRequest());
  }

  /**
   * Has each of some builds start up while the one before it runs. {@code each} must close its
   * process.
   */
  static <T> void inTurn(
      List<T> builds, Function<T, ChildProcess> start, BiConsumer<T, ChildProcess> each) {
    Deque<ChildProcess> started = new ArrayDeque<>();
    try {
      for (int i = 0; i < builds.size(); i++) {
        builds
            .subList(i + started.size(), Math.min(i + 2, builds.size()))
            .forEach(next -> started.add(start.apply(next)));
        each.accept(builds.get(i), started.remove());
      }
    } finally {
      started.forEach(ChildProcess::close);
    }
  }

  /** In a child: waits until the parent calls {@link #build}, and ends the JVM if it never will. */
  public static void awaitParent() throws IOException {
    if (System.in.read() < 0) {
      Runtime.getRuntime().halt(1);
    }
  }

  /**
   * Lets the child build, and waits until it has ended or {@link #waitsToPublish}. The outcomes of
   * the further variants follow the first.
   */
  public List<ChildOutcome> build() {
    synchronized (turn) {
      long started = System.nanoTime();
      try (OutputStream input = process.getOutputStream()) {
        input.write('\n');
      } catch (IOException hasEndedAlready) {
        // Its exit code and its log say why.
      }
      return await(started);
    }
  }

  /** Whether all is built, and only the goals that install or deploy are left. */
  boolean waitsToPublish() {
    return role.results().awaitsPermission() && process.isAlive();
  }

  /** Lets a child that waits publish some modules, by their keys, and waits for its end. */
  ChildOutcome publish(Set<String> modules) {
    role.results().permit(modules);
    return await(System.nanoTime()).get(0);
  }

  private List<ChildOutcome> await(long started) {
    try {
      boolean ended = false;
      while (!ended && !role.results().awaitsPermission()) {
        ended = process.waitFor(ResultChannel.POLL_MILLIS, TimeUnit.MILLISECONDS);
      }
      int exitCode = process.isAlive() ? 0 : process.exitValue();
      Duration time = Duration.ofNanos(System.nanoTime() - started);
      List<ChildOutcome> outcomes =
          new ArrayList<>(List.of(new ChildOutcome(receive(role, exitCode, exitCode == 0), time)));
      for (int i = 0; i < role.further().size(); i++) {
        outcomes.add(new ChildOutcome(receive(role.forFurther(i), exitCode, true), time));
      }
      return outcomes;
    } catch (IOException e) {
      throw Problem.io("read", temporary, e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new Problem("the build was interrupted");
    }
  }

  /**
   * A child that has died, or never got to a pom, could send no error. Then the end of its output
   * stands for one.
   */
  private List<ChildResult> receive(ChildRole of, int exitCode, boolean mayHavePassed)
      throws IOException {
    List<ChildResult> received = new ArrayList<>(of.results().receive());
    boolean built = mayHavePassed && received.stream().anyMatch(BuiltModule.class::isInstance);
    if (!built && received.stream().noneMatch(ChildResult.BuildError.class::isInstance)) {
      Charset charset = Charset.forName(System.getProperty("native.encoding", "UTF-8"));
      List<String> lines =
          Files.exists(log)
              ? new String(Files.readAllBytes(log), charset).lines().toList()
              : List.of();
      String text =
          "Maven ended with the exit code "
              + exitCode
              + " and no result. Its last lines were:\n"
              + String.join(
                  "\n", lines.subList(Math.max(0, lines.size() - LAST_LINES), lines.size()));
      received.add(new ChildResult.BuildError(null, text, List.of(), false));
    }
    return received;
  }

  private void stop() {
    process.descendants().forEach(ProcessHandle::destroy);
    process.destroy();
    delete(temporary);
  }

  private static void delete(Path folder) {
    try {
      SafeFiles.delete(folder);
    } catch (IOException stillInUse) {
      // On Windows, a child that is ending holds its log. The system clears its temporary folder.
    }
  }

  @Override
  public void close() {
    ShutdownHooks.remove(stopper);
    if (process.isAlive()) {
      stop();
    } else {
      delete(temporary);
    }
  }
}
