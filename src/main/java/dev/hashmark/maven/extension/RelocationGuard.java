package dev.hashmark.maven.extension;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.io.Stamp;
import dev.hashmark.maven.child.BuiltModule;
import dev.hashmark.maven.child.ChildRole;
import dev.hashmark.maven.child.ResultChannel;
import dev.hashmark.maven.extension.PathMover.Move;
import dev.hashmark.maven.pom.BuildDirectory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.maven.execution.ExecutionEvent;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.execution.MojoExecutionEvent;
import org.apache.maven.execution.MojoExecutionListener;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.project.MavenProject;

/**
 * Fails a child build that is not what the ordinary build of its variant would be: it has written
 * to the ordinary build directory, or the name of its own folder has got into the product. It looks
 * after each goal, so that nothing wrong is installed or deployed.
 */
final class RelocationGuard implements MojoExecutionListener {
  /** What the guard has found. */
  static final class Violation extends MojoExecutionException {
    private static final long serialVersionUID = 1;

    Violation(String message) {
      super(message);
    }
  }

  private final MavenSession session;
  private final ChildRole role;

  /** By the ordinary folders. One that has been reported is taken out. */
  private final Map<Path, FolderSnapshot> watched = new ConcurrentHashMap<>();

  private final Map<Path, Stamp> searched = new ConcurrentHashMap<>();

  RelocationGuard(MavenSession session, ChildRole role) {
    this.session = session;
    this.role = role;
  }

  /** Notes what the ordinary folders hold now. */
  void watch(List<Move> moves) {
    List<Path> leftOut = new ArrayList<>();
    leftOut.add(session.getRepositorySession().getLocalRepository().getBasedir().toPath());
    leftOut.add(role.results().folder().resolve("..").normalize());
    leftOut.add(Path.of(System.getProperty("java.io.tmpdir")).toAbsolutePath());
    for (MavenProject project : session.getAllProjects()) {
      Path ordinary = new BuildDirectory(project).ordinary();
      leftOut.add(ordinary);
      Stream.of(BuildDirectory.VARIANTS, BuildDirectory.OWN, "project-local-repo")
          .map(ordinary::resolve)
          .forEach(leftOut::add);
    }
    for (Move move : moves) {
      // A parallel parent may still be at work in a module that is only needed here.
      boolean quiet =
          session.getProjects().stream()
              .filter(project -> move.to().startsWith(new BuildDirectory(project).path()))
              .noneMatch(project -> session.isParallel() && ChildRole.isOnlyNeeded(project));
      boolean holdsModule =
          session.getAllProjects().stream()
              .anyMatch(project -> project.getBasedir().toPath().startsWith(move.from()));
      if (quiet && !holdsModule) {
        watched.put(move.from(), FolderSnapshot.of(move.from(), leftOut));
      }
    }
  }

  @Override
  public void afterMojoExecutionSuccess(MojoExecutionEvent event) throws MojoExecutionException {
    MojoExecution execution = event.getExecution();
    String goal =
        execution.getArtifactId()
            + ":"
            + execution.getGoal()
            + " ("
            + execution.getExecutionId()
            + ")";
    boolean publishesNext =
        "verify".equals(execution.getLifecyclePhase())
            || "package".equals(execution.getLifecyclePhase());
    Path own = new BuildDirectory(event.getProject()).ordinary();
    checkFolders(
        publishesNext && !session.isParallel() ? List.copyOf(watched.keySet()) : List.of(own),
        goal);
    if (role.purpose() == ChildRole.Purpose.MATRIX) {
      checkArchives(event.getProject());
    }
  }

  /** Looks once more at the end, since a goal may write to the folders of another module. */
  void hear(ExecutionEvent event) {
    if (event.getType() == ExecutionEvent.Type.SessionEnded
        && !session.getResult().hasExceptions()) {
      try {
        checkFolders(List.copyOf(watched.keySet()), "the build");
        for (MavenProject project : session.getProjects()) {
          if (role.purpose() == ChildRole.Purpose.MULTI_RELEASE
              && !ChildRole.isOnlyNeeded(project)) {
            Optional<String> entry =
                searchFor(project).inClasses(Path.of(project.getBuild().getOutputDirectory()));
            if (entry.isPresent()) {
              throw new Violation(leak(entry.get(), project));
            }
          }
        }
      } catch (Violation e) {
        session.getResult().addException(e);
      }
    }
    if (event.getType() == ExecutionEvent.Type.SessionEnded) {
      // This listener stays in the container, where a further session has its own.
      watched.clear();
    }
  }

  private void checkFolders(List<Path> folders, String writer) throws Violation {
    for (Path folder : folders) {
      FolderSnapshot before = watched.get(folder);
      // The parent's own output may go to a log there.
      List<Path> changes =
          before == null
              ? List.of()
              : before.changes().stream()
                  .filter(
                      file ->
                          !(file.toString().endsWith(".log") && before.files().containsKey(file)))
                  .toList();
      if (!changes.isEmpty()) {
        watched.remove(folder);
        throw new Violation(
            Diagnostic.printable(
                writer
                    + " has changed "
                    + changes.get(0)
                    + (changes.size() > 1 ? " and " + (changes.size() - 1) + " more" : "")
                    + ", in the ordinary build directory and not in this variant's."
                    + " Give it the path as ${project.build.directory}, and run mvn clean"));
      }
    }
  }

  private void checkArchives(MavenProject project) throws Violation {
    for (BuiltModule.Archive archive : BuiltModule.of(project).archives()) {
      Path file = Path.of(archive.file());
      Stamp stamp = Stamp.orNone(file);
      if (!stamp.equals(searched.put(file, stamp))) {
        Optional<String> found =
            searchFor(project)
                .inArchive(file)
                .map(entry -> leak(entry + " in " + file.getFileName(), project));
        if (found.isPresent() && !archive.classifier().matches(".*(sources|javadoc|tests)")) {
          throw new Violation(found.get());
        }
        // Generators note the paths of their inputs in comments, and tests are told where to write.
        found.ifPresent(
            text -> ResultChannel.forwardWarnings(project, List.of(Diagnostic.warning(text))));
      }
    }
  }

  private FolderNameSearch searchFor(MavenProject project) {
    return new FolderNameSearch(nameOfFolder(project), project.getBasedir().toPath());
  }

  private String nameOfFolder(MavenProject project) {
    return new BuildDirectory(project).ordinary().getFileName() + "/" + role.folder();
  }

  private String leak(String where, MavenProject project) {
    return Diagnostic.printable(
        where
            + " holds the path "
            + nameOfFolder(project)
            + ", and so differs from the ordinary build's."
            + " Keep paths of the build out of the product, or build this variant with -Djcp.variant");
  }

  /** What is published may go into the ordinary folders, so this is the last look at them. */
  @Override
  public void beforeMojoExecution(MojoExecutionEvent event) throws Violation {
    if (DeferredPublishing.isStep(event.getExecution())) {
      checkFolders(List.copyOf(watched.keySet()), "the build");
      watched.clear();
    }
  }

  @Override
  public void afterExecutionFailure(MojoExecutionEvent event) {}
}
