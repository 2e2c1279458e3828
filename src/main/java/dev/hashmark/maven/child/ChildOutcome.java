package dev.hashmark.maven.child;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Problem;
import dev.hashmark.io.RealPaths;
import dev.hashmark.io.SafeFiles;
import dev.hashmark.maven.pom.PluginSetup;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.maven.project.MavenProject;

/** All that a child Maven has sent, and how long it built. */
record ChildOutcome(List<ChildResult> results, Duration time) {
  private static final int MOST_TESTS = 20;

  public boolean succeeded() {
    return all(ChildResult.BuildError.class).isEmpty();
  }

  public <T extends ChildResult> List<T> all(Class<T> kind) {
    return results.stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  public <T extends ChildResult> List<T> all(Class<T> kind, MavenProject module) {
    return all(kind).stream()
        .filter(result -> PluginSetup.key(module).equals(result.module()))
        .toList();
  }

  public List<Diagnostic> warnings(MavenProject module) {
    return all(ChildResult.Warnings.class, module).stream()
        .flatMap(each -> each.messages().stream())
        .toList();
  }

  public int testsRun() {
    return all(ChildResult.Tests.class).stream().mapToInt(ChildResult.Tests::run).sum();
  }

  /** A line for each test that failed. */
  public List<String> failedTests() {
    return all(ChildResult.Tests.class).stream().flatMap(each -> each.failures().stream()).toList();
  }

  /** Why the build failed, in a few lines. */
  public String errors() {
    return Stream.concat(
            failedTests().stream().limit(MOST_TESTS),
            all(ChildResult.BuildError.class).stream().map(ChildResult.BuildError::shortText))
        .collect(Collectors.joining("\n"));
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
