package dev.hashmark.maven;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hashmark.testing.InMavenProject;
import dev.hashmark.testing.Pom;
import dev.hashmark.testing.Sandbox;
import dev.hashmark.testing.Slow;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

@Slow
class MultiReleaseIT extends InMavenProject {
  private static final String JAR = "target/project-1.jar";

  private static Pom levels(int... releases) {
    String variants =
        Arrays.stream(releases)
            .mapToObj(
                release ->
                    "<variant><name>java%d</name><vars><api>%<d</api></vars><release>%<d</release></variant>"
                        .formatted(release))
            .collect(Collectors.joining());
    return new Pom().variants(variants).goals("preprocess multiRelease");
  }

  private List<String> versioned() {
    return jar(JAR).keySet().stream()
        .filter(name -> name.startsWith("META-INF/versions/"))
        .map(name -> name.substring("META-INF/versions/".length()))
        .toList();
  }

  @Test
  void holdsJustTheClassesThatDifferFromTheLevelBelow() {
    create(levels(8, 11, 17).extension(true));
    project
        .write(
            MAIN,
            """
            package app;
            public class Main {
              public static void main(String[] args) { System.out.println(new Nest().text() + " " + Inliner.level() + args.length); }
            }
            """)
        .write(
            "src/main/java/app/Nest.java",
            """
            package app;
            class Nest {
              private String name = "nest";
              class Inner { String name() { return name; } }
              String text() { return new Inner().name() + "/*$api >= 11$*/"; }
            }
            """)
        .write(
            "src/main/java/app/Level.java",
            "package app; class Level { static final boolean NEWEST = /*$api >= 17$*/; }")
        .write(
            "src/main/java/app/Inliner.java",
            "package app; class Inliner { static boolean level() { return Level.NEWEST; } }");

    maven("package").succeeded().says("Versioned classes: 2 for Java 11, 2 for Java 17");
    assertThat(versioned())
        .containsExactly(
            "11/app/Nest$Inner.class",
            "11/app/Nest.class",
            "17/app/Inliner.class",
            "17/app/Level.class");
    assertThat(jar(JAR).get("META-INF/MANIFEST.MF")).contains("Multi-Release: true");
    project.exec(List.of(Sandbox.tool("jar"), "--validate", "--file", JAR), Map.of()).succeeded();
    Map.of(8, "nestfalse false0", 11, "nesttrue false0", 17, "nesttrue true0")
        .forEach(
            (level, text) ->
                project
                    .java("-Djdk.util.jar.version=" + level, "-cp", JAR, "app.Main")
                    .succeeded()
                    .says(text));

    edit("src/main/java/app/Level.java", "api >= 17", "false");
    maven("package").succeeded();
    assertThat(versioned()).containsExactly("11/app/Nest$Inner.class", "11/app/Nest.class");
  }

  @Test
  void worksWithoutTheExtensionOnSourcesThatReadTheLevel() {
    create(levels(8, 17));
    edit(MAIN, "api >= 2", "mvn.project.property.maven.compiler.release == \"17\"");
    maven("package").succeeded();
    assertThat(output(JAR, "app.Main")).isEqualTo("modern");
    project.java("-Djdk.util.jar.version=8", "-cp", JAR, "app.Main").succeeded().says("legacy");
  }

  @Test
  void anOldJarPluginNeedsTheExtension() {
    Pom pom =
        levels(8, 17).plugin("<artifactId>maven-jar-plugin</artifactId><version>3.3.0</version>");
    create(pom);
    edit(MAIN, "api >= 2", "api >= 17");
    maven("package")
        .failed()
        .says("would lack Multi-Release: true", "<extensions>true</extensions>");
    project.write("pom.xml", pom.extension(true).toString());
    maven("package").succeeded();
    assertThat(output(JAR, "app.Main")).isEqualTo("modern");
  }

  @Test
  void aLevelWhoseSourcesDoNotCompileHigherUpGivesAllClasses() {
    create(levels(8, 17));
    project.write(
        "src/main/java/Old.java",
        """
        class Old {
        //#if api == 8
        //$Class<?> removed = javax.xml.bind.JAXB.class;
        //#endif
        }
        """);
    maven("package")
        .succeeded()
        .says("does not compile for Java 17, so that level gets all classes");
    assertThat(versioned()).containsExactly("17/Old.class", "17/app/Main.class");
  }

  @Test
  void levelsWithDifferentPublicClassesAreRefused() {
    create(levels(8, 17));
    project.write("src/main/java/Extra.java", "//#excludeif api == 8\npublic class Extra {}");
    maven("package").failed().says("do not make a valid multi-release jar", "Extra.class");
  }
}
