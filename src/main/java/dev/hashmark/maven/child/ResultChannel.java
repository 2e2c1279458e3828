package dev.hashmark.maven.child;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Problem;
import dev.hashmark.diagnostic.Severity;
import dev.hashmark.io.SafeFiles;
import dev.hashmark.maven.pom.PluginSetup;
import java.io.EOFException;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamException;
import java.io.OutputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.maven.project.MavenProject;

/**
 * The one way in which results get from a child Maven to its parent: a folder with a file for each.
 * They can hold the values of variables, so only the user can read it, and the parent deletes it as
 * soon as the child has ended.
 */
public record ResultChannel(Path folder) {
  static final int POLL_MILLIS = 20;

  /** Sends the warnings among some messages to the parent, if this JVM is a child. */
  public static void forwardWarnings(MavenProject project, List<Diagnostic> messages) {
    List<Diagnostic> warnings =
        messages.stream().filter(message -> message.severity() == Severity.WARNING).toList();
    if (!warnings.isEmpty()) {
      ChildRole.current()
          .ifPresent(
              role ->
                  role.results()
                      .send(new ChildResult.Warnings(PluginSetup.key(project), warnings)));
    }
  }

  public void send(ChildResult result) {
    try (ObjectOutputStream out = new ObjectOutputStream(nextFile())) {
      out.writeObject(result);
    } catch (IOException e) {
      throw Problem.io("write to", folder, e);
    }
  }

  private OutputStream nextFile() throws IOException {
    SafeFiles.createFolder(folder);
    while (true) {
      try {
        return Files.newOutputStream(
            folder.resolve(String.format("%08d", SafeFiles.children(folder).size())),
            StandardOpenOption.CREATE_NEW);
      } catch (FileAlreadyExistsException takenByAnotherThread) {
        Thread.onSpinWait();
      }
    }
  }

  /**
   * In a child: says that all is built, and returns the keys of the modules that the parent then
   * wants published. If the parent has gone, the JVM ends.
   */
  public Set<String> askPermission() {
    Optional<ProcessHandle> parent = ProcessHandle.current().parent();
    try {
      Files.createFile(request());
      while (!Files.exists(permission())) {
        if (!Files.exists(request()) || parent.filter(each -> !each.isAlive()).isPresent()) {
          Runtime.getRuntime().halt(1);
        }
        Thread.sleep(POLL_MILLIS);
      }
      return Set.copyOf(Files.readAllLines(permission()));
    } catch (IOException e) {
      throw Problem.io("write to", folder, e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new Problem("the build was interrupted");
    }
  }

  boolean awaitsPermission() {
    return Files.exists(request()) && !Files.exists(permission());
  }

  void permit(Set<String> modules) {
    try {
      SafeFiles.replace(permission(), String.join("\n", modules).getBytes(UTF_8));
    } catch (IOException e) {
      throw Problem.io("write", permission(), e);
    }
  }

  private Path request() {
    return folder.resolveSibling("request");
  }

  private Path permission() {
    return folder.resolveSibling("permission");
  }

  /** The results, in the order in which they were sent. */
  List<ChildResult> receive() throws IOException {
    List<ChildResult> results = new ArrayList<>();
    for (Path file : SafeFiles.filesBelow(folder)) {
      try (ObjectInputStream in = new ObjectInputStream(Files.newInputStream(file))) {
        results.add((ChildResult) in.readObject());
      } catch (EOFException e) {
        // The child was killed while it wrote, and its exit code says so.
        break;
      } catch (ClassNotFoundException | ObjectStreamException e) {
        throw new Problem(
            "cannot read the results of a module: " + e.getMessage(),
            "use one version of Hashmark in all modules");
      }
    }
    return results;
  }
}
