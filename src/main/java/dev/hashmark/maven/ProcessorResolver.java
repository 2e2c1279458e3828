package dev.hashmark.maven;

import dev.hashmark.diagnostic.Problem;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.maven.project.MavenProject;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.RepositorySystemSession;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.collection.CollectRequest;
import org.eclipse.aether.graph.Dependency;
import org.eclipse.aether.graph.Exclusion;
import org.eclipse.aether.resolution.DependencyRequest;
import org.eclipse.aether.resolution.DependencyResolutionException;
import org.jspecify.annotations.Nullable;

/** Finds the jars of the compiler's {@code annotationProcessorPaths}, with all that they need. */
record ProcessorResolver(
    RepositorySystem system, RepositorySystemSession session, MavenProject project) {
  List<Path> resolve(List<PomElement> artifacts) {
    if (artifacts.isEmpty()) {
      return List.of();
    }
    CollectRequest wanted =
        new CollectRequest(
            artifacts.stream().map(this::dependency).toList(),
            null,
            project.getRemoteProjectRepositories());
    try {
      return system
          .resolveDependencies(session, new DependencyRequest(wanted, null))
          .getArtifactResults()
          .stream()
          .map(result -> result.getArtifact().getFile().toPath())
          .toList();
    } catch (DependencyResolutionException e) {
      throw new Problem("cannot resolve the annotation processors: " + e.getMessage());
    }
  }

  private Dependency dependency(PomElement path) {
    String group = path.text("groupId");
    String name = path.text("artifactId");
    String version = path.text("version");
    List<Exclusion> exclusions =
        path.items("exclusions").stream()
            .map(each -> new Exclusion(each.text("groupId"), each.text("artifactId"), "*", "*"))
            .toList();
    DefaultArtifact artifact =
        new DefaultArtifact(
            group,
            name,
            path.text("classifier"),
            "jar",
            version != null ? version : managedVersion(group, name));
    return new Dependency(artifact, "runtime", false, exclusions);
  }

  private String managedVersion(@Nullable String group, @Nullable String name) {
    return Stream.ofNullable(project.getDependencyManagement())
        .flatMap(management -> management.getDependencies().stream())
        .filter(
            managed -> managed.getGroupId().equals(group) && managed.getArtifactId().equals(name))
        .map(managed -> managed.getVersion())
        .findFirst()
        .orElseThrow(
            () ->
                new Problem("the annotation processor " + group + ":" + name + " has no version"));
  }
}
