package dev.hashmark.maven;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hashmark.testing.InMavenProject;
import dev.hashmark.testing.OnEveryMaven;
import dev.hashmark.testing.Pom;
import dev.hashmark.testing.Slow;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

/**
 * What a child Maven builds for a variant is what the ordinary build of that variant gives, and the
 * ordinary build directory is left alone. Where that cannot be had, the goal fails.
 */
@Slow
@Order(1) // It has the longest test, which would otherwise leave a core idle at the end.
class SameAsPlainBuildIT extends InMavenProject {
  private static final String LEGACY = "-Djcp.variant=legacy";
  private static final String ONLY_LEGACY = "-Djcp.variants=legacy";

  private Map<String, String> ordinaryFiles() {
    Map<String, String> files = project.tree("target");
    files.keySet().removeIf(name -> name.startsWith("variants/") || name.startsWith("hashmark/"));
    return files;
  }

  private static Pom withAnt(String tasks) {
    return Pom.withLegacy("")
        .plugin(
            """
            <artifactId>maven-antrun-plugin</artifactId><version>3.2.0</version>
            <executions><execution><phase>process-resources</phase><goals><goal>run</goal></goals>
              <configuration><target>%s</target></configuration>
            </execution></executions>
            """
                .formatted(tasks));
  }

  @Test
  @OnEveryMaven
  void holdsOnABusyPom() {
    open("busy-pom");
    List<String> archives = List.of("busy-1.jar", "busy-1-dist.zip");
    maven("verify", LEGACY).succeeded();
    Map<String, String> legacy = ordinaryFiles();
    assertThat(jar("target/busy-1.jar"))
        .containsKeys(
            "NOTICE",
            "META-INF/services/java.lang.Runnable",
            "app/shaded/annotations/Nullable.class")
        .containsEntry("direct.txt", "old")
        .containsEntry("copied/notes/absolute.txt", "old");

    // A child that read the ordinary folder would now get the other variant's files.
    project.delete("target");
    maven("verify", "-Djcp.variant=modern").succeeded();
    Map<String, String> modern = ordinaryFiles();

    assertThat(maven("jcp:check", "jcp:matrix", ONLY_LEGACY).succeeded().output())
        .containsPattern("legacy +passed +1 +0");
    assertThat(ordinaryFiles()).isEqualTo(modern);
    Map<String, String> child = project.tree("target/variants/legacy");
    archives.forEach(
        name -> assertThat(child.get(name)).as(name).isNotNull().isEqualTo(legacy.get(name)));
    assertThat(child).containsKeys("from-test.txt", "coverage.exec", "site/jacoco/index.html");

    edit("pom.xml", "<goal>preprocess</goal>", "<goal>preprocess</goal><goal>multiRelease</goal>");
    maven("process-classes").succeeded();
    assertThat(ordinaryFiles())
        .containsEntry("classes/app/Main.class", legacy.get("classes/app/Main.class"))
        .containsEntry(
            "classes/META-INF/versions/17/app/Main.class", modern.get("classes/app/Main.class"))
        .containsEntry("classes/direct.txt", "old");
  }

  @Test
  void pathsInAttributesMove() {
    open("attribute-paths-not-moved");
    maven("jcp:check", "jcp:matrix", LEGACY).succeeded();
    assertThat(jar("target/variants/legacy/attribute-paths-1.jar")).containsKey("build.txt");
    assertThat(ordinaryFiles()).isEmpty();
  }

  @Test
  void aPatternThatLeavesOutTheBuildDirectoryStays() {
    open("exclude-pattern-rewritten");
    maven("package", "jcp:matrix", LEGACY).succeeded();
    assertThat(jar("target/variants/legacy/exclude-pattern-1.jar").keySet())
        .isEqualTo(jar("target/exclude-pattern-1.jar").keySet())
        .contains("project/pom.xml")
        .noneMatch(name -> name.contains("target"));
  }

  @Test
  @OnEveryMaven
  void aChildThatWritesToTheOrdinaryDirectoryFails() {
    create(withAnt("<ant antfile=\"build.xml\"/>"));
    project.write(
        "build.xml",
        "<project><touch file=\"target/classes/stray.txt\" mkdirs=\"true\"/></project>");
    String cause =
        "maven-antrun-plugin:run (default) has changed " + project.path("target/classes/stray.txt");
    maven("jcp:matrix", ONLY_LEGACY).failed().says(cause, "${project.build.directory}");
    assertThat(project.path("target/variants/legacy/project-1.jar")).doesNotExist();
    project.delete("target/classes");
    maven("jcp:check").failed().says(cause);
  }

  @Test
  void aJarThatHoldsTheChildsFolderFails() {
    create(withAnt("<echo file=\"target/classes/where.txt\">${project.build.directory}</echo>"));
    maven("jcp:matrix", ONLY_LEGACY)
        .failed()
        .says("where.txt in project-1.jar holds the path target/variants/legacy");
  }
}
