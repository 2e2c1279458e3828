package dev.hashmark.maven.child;

import static java.util.Objects.requireNonNullElse;

import dev.hashmark.maven.pom.BuildDirectory;
import dev.hashmark.maven.pom.PluginSetup;
import dev.hashmark.maven.pom.ProjectNote;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.apache.maven.project.MavenProject;

/**
 * What a child Maven made of one module.
 *
 * @param variant the variant that its main sources were preprocessed for, or ""
 * @param directory its build directory in the child
 * @param classes its output directory there
 * @param archives the main artifact, if one was made, and the attached ones
 */
public record BuiltModule(
    String module,
    String version,
    String variant,
    String directory,
    String ordinaryDirectory,
    String classes,
    List<Archive> archives)
    implements ChildResult {
  /** An artifact's file. The main artifact's classifier is "". */
  public record Archive(String classifier, String type, String file) implements Serializable {}

  public static BuiltModule of(MavenProject project) {
    List<Archive> archives =
        Stream.concat(Stream.of(project.getArtifact()), project.getAttachedArtifacts().stream())
            .filter(
                artifact ->
                    artifact.getFile() != null
                        && artifact.getFile().isFile()
                        && !artifact.getType().equals("pom"))
            .map(
                artifact ->
                    new Archive(
                        requireNonNullElse(artifact.getClassifier(), ""),
                        artifact.getType(),
                        artifact.getFile().getPath()))
            .toList();
    return new BuiltModule(
        PluginSetup.key(project),
        project.getVersion(),
        ProjectNote.PREPROCESSED_VARIANT.of(project),
        project.getBuild().getDirectory(),
        new BuildDirectory(project).ordinary().toString(),
        project.getBuild().getOutputDirectory(),
        archives);
  }
}
