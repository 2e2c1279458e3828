package dev.hashmark.gradle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hashmark.testing.InSandbox;
import dev.hashmark.testing.Sandbox;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A test that runs the Gradle that the property {@code it.gradle} names, on the installed plugin.
 */
abstract class InGradleBuild extends InSandbox {
  static final String MAIN = "src/main/java/app/Main.java";
  static final String TWO_WAYS =
      """
      package app;
      public class Main {
        public static void main(String[] args) {
          //#if api >= 2
          System.out.println("modern");
          //#else
          //$System.out.println("legacy");
          //#endif
        }
      }
      """;

  private static final String REPOSITORY =
      "-Dmaven.repo.local=" + System.getProperty("it.repository");

  /** Gradle runs offline, so Maven fetches what the builds need. */
  private static final Sandbox.Run FETCHED =
      fetch(
          "org.junit.jupiter:junit-jupiter:5.14.5",
          "org.junit.platform:junit-platform-launcher:1.14.5",
          "javax.inject:javax.inject:1",
          "jakarta.inject:jakarta.inject-api:2.0.1",
          "com.igormaznitsa:jcp:7.3.0");

  private static Sandbox.Run fetch(String... coordinates) {
    Sandbox folder = new Sandbox(Path.of("target/fetch").toAbsolutePath());
    return maven(folder.write("pom.xml", pom("", coordinates)), "resolve");
  }

  static String pom(String elements, String... coordinates) {
    return "<project><modelVersion>4.0.0</modelVersion><groupId>a</groupId><artifactId>a</artifactId><version>1</version>"
        + elements
        + Stream.of(coordinates)
            .map(
                each ->
                    "<dependency><groupId>%s</groupId><artifactId>%s</artifactId><version>%s</version></dependency>"
                        .formatted((Object[]) each.split(":", 0)))
            .collect(Collectors.joining("", "<dependencies>", "</dependencies></project>"));
  }

  /** Runs a goal of Maven's dependency plugin. */
  static Sandbox.Run maven(Sandbox folder, String goal, String... flags) {
    Stream<String> start =
        Stream.of(
            System.getProperty("it.maven") + "/bin/mvn",
            "-B",
            REPOSITORY,
            "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:" + goal);
    return folder.exec(Stream.concat(start, Stream.of(flags)).toList(), Map.of());
  }

  /** Whether it is a whole installation, and not just the engine. */
  static boolean isInstallation() {
    return !System.getProperty("it.gradle").endsWith("gradle8");
  }

  static Sandbox.Run gradle(Sandbox folder, String... arguments) {
    FETCHED.succeeded();
    Stream<String> start =
        Stream.of(
            System.getProperty("it.gradle"),
            "--offline",
            "--console=plain",
            "-Dorg.gradle.warning.mode=fail",
            REPOSITORY);
    Sandbox.Run run =
        folder.exec(
            Stream.concat(start, Stream.of(arguments)).toList(),
            Map.of("GRADLE_OPTS", REPOSITORY, "JAVA_HOME", System.getProperty("java.home")));
    assertThat(run.output()).doesNotContain("\tat ");
    return run;
  }

  Sandbox.Run gradle(String... arguments) {
    return gradle(box, arguments);
  }

  /** Writes the build that the manual starts with, with some more lines, and {@link #TWO_WAYS}. */
  void create(String more) {
    String[] page = new Sandbox(Path.of("../../docs")).read("gradle.md").split("```(groovy)?\n", 0);
    box.write("settings.gradle", page[1] + "rootProject.name = 'lib'\n")
        .write("build.gradle", page[3] + more)
        .write(MAIN, TWO_WAYS);
  }

  void edit(String file, String old, String replacement) {
    assertThat(box.read(file)).contains(old);
    box.write(file, box.read(file).replace(old, replacement));
  }

  String output(String classPath) {
    return box.java("-cp", classPath, "app.Main").succeeded().output().strip();
  }

  /** The files of a jar, with one character for each byte. */
  Map<String, String> jar(String file) {
    Path folder = box.path("unpacked");
    box.delete("unpacked").write("unpacked/.hashmark", "");
    new Sandbox(folder)
        .exec(List.of(Sandbox.tool("jar"), "xf", box.path(file).toString()), Map.of())
        .succeeded();
    return box.tree("unpacked");
  }

  static int levelOf(String classFile) {
    return classFile.charAt(7) - 44;
  }

  /** The tasks that had work to do. */
  static List<String> executed(Sandbox.Run run) {
    return run.succeeded()
        .output()
        .lines()
        .filter(line -> line.matches("> Task \\S+"))
        .map(line -> line.substring("> Task ".length()))
        .filter(task -> !task.matches(".*:(\\w*[cC]lasses|assemble|check|build|matrix)"))
        .distinct()
        .toList();
  }
}
