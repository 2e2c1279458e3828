package dev.hashmark.testing;

import java.io.File;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import org.junit.jupiter.api.AfterEach;

/**
 * A test that publishes a project to a repository in a folder, under a group that nothing else has.
 */
public abstract class InPublishingProject extends InMavenProject {
  protected String group() {
    return "hashmark-test-" + box.root().getFileName();
  }

  /** The group's folder in the repository that is deployed to. */
  protected Sandbox deployed() {
    return new Sandbox(box.path("repository").resolve(group()));
  }

  /** The group's folder in the local repository. */
  protected Sandbox installed() {
    return new Sandbox(Path.of(System.getProperty("it.repository"), group()));
  }

  protected String repositoryUrl() {
    return box.path("repository").toUri().toString();
  }

  @AfterEach
  protected void uninstall() {
    installed().delete("");
  }

  /** Opens a project, and puts the test's own group in place of the one that it has. */
  protected void open(String name, String groupInPoms) {
    open(name);
    editPoms("<groupId>" + groupInPoms + "<", "<groupId>" + group() + "<");
    editPoms("@REPOSITORY@", repositoryUrl());
    editPoms("@ORIGIN@", "//" + box.path("origin.git"));
  }

  protected void editPoms(String old, String replacement) {
    project.tree("").keySet().stream()
        .filter(file -> file.endsWith("pom.xml"))
        .forEach(file -> project.write(file, project.read(file).replace(old, replacement)));
  }

  protected String dependency(String artifact, String version, String more) {
    return "<dependency><groupId>%s</groupId><artifactId>%s</artifactId>%s%s</dependency>"
        .formatted(
            group(), artifact, version.isEmpty() ? "" : "<version>" + version + "</version>", more);
  }

  /** The class path of a separate project that has the test's repository and some more elements. */
  protected List<String> consumersClassPath(String elements) {
    box.write(
        "consumer/pom.xml",
        """
        <project xmlns="http://maven.apache.org/POM/4.0.0">
          <modelVersion>4.0.0</modelVersion>
          <groupId>consumer</groupId><artifactId>consumer</artifactId><version>1</version>
          <repositories><repository><id>folder</id><url>%s</url></repository></repositories>
          %s
        </project>
        """
            .formatted(repositoryUrl(), elements));
    maven(
            "-f",
            box.path("consumer").toString(),
            "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath",
            "-Dmdep.outputFile=" + box.path("consumer/path"))
        .succeeded();
    return List.of(box.read("consumer/path").split(File.pathSeparator, 0));
  }

  protected List<String> consumersClassPath(String artifact, String version) {
    return consumersClassPath(
        "<dependencies>" + dependency(artifact, version, "") + "</dependencies>");
  }

  protected static List<String> names(Collection<String> paths) {
    return paths.stream().map(path -> Path.of(path).getFileName().toString()).toList();
  }
}
