package dev.hashmark.gradle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hashmark.testing.Sandbox;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The example with two projects, whose variants differ in level and dependencies. */
class LibraryIT extends InGradleBuild {
  @BeforeEach
  void open() {
    new Sandbox(Path.of("../it/gradle-variants"))
        .tree("")
        .forEach(
            (file, text) -> {
              if (!file.matches("(.*/)?(build|\\.gradle)/.*")) {
                box.write(file, text);
              }
            });
  }

  @Test
  void matrixBuildsWhatEachPlainBuildDoesAndASecondRunDoesNothing() {
    box.write("LICENSE", "Free")
        .write("core/src/main/resources/about.txt", "${version}")
        .write(
            "core/build.gradle",
            box.read("core/build.gradle")
                + """
        compileJava { options.compilerArgs << '-parameters' }
        processResources { inputs.property('version', '7'); filesMatching('about.txt') { expand(version: '7') } }
        jar { from(rootProject.file('LICENSE')) { into 'META-INF' }; manifest { attributes('Title': 'Core') } }
        """);
    String[] matrix = {"matrix", "--configuration-cache", "--parallel"};
    assertThat(executed(gradle(matrix))).contains(":app:testModern", ":app:testLegacy");
    assertThat(box.read("app/build/test-results/testLegacy/TEST-app.MainTest.xml"))
        .contains("tests=\"1\"", "failures=\"0\"");
    assertThat(executed(gradle(matrix).says("Reusing configuration cache"))).isEmpty();
    for (String variant : List.of("legacy", "modern")) {
      assertThat(
              gradle("build", "-Pjcp.variant=" + variant, "--configuration-cache")
                  .succeeded()
                  .output())
          .doesNotContain("warning: this", "hint:");
      for (String classifier : List.of("", "-sources")) {
        assertThat(
                jar(
                    "core/build/variants/%s/core%s-1.0%s.jar"
                        .formatted(variant, variant.equals("legacy") ? "-java8" : "", classifier)))
            .isEqualTo(jar("core/build/libs/core-1.0" + classifier + ".jar"));
      }
    }
    Map<String, String> legacy = jar("core/build/variants/legacy/core-java8-1.0.jar");
    assertThat(legacy)
        .containsEntry("about.txt", "7")
        .containsKeys("META-INF/LICENSE", "META-INF/services/javax.inject.Provider");
    assertThat(legacy.get("META-INF/MANIFEST.MF")).contains("Title: Core");
    assertThat(levelOf(legacy.get("core/Names.class"))).isEqualTo(8);
    assertThat(jar("core/build/variants/legacy/core-java8-1.0-sources.jar").get("core/Names.java"))
        .contains("import javax.inject");
    assertThat(jar("core/build/variants/legacy/core-java8-1.0-javadoc.jar").get("core/Names.html"))
        .contains("javax.inject")
        .doesNotContain("jakarta");
  }

  @Test
  void aVariantsTestsGetItsFixturesAndIncludeThoseOfAnotherCompiler() {
    box.write(
            "core/src/testFixtures/java/Fixture.java",
            "public class Fixture { public static int api() { return 0 + /*$api$*/; } }")
        .write(
            "core/build.gradle",
            box.read("core/build.gradle") + "apply plugin: 'java-test-fixtures'\n")
        .write(
            "app/other/OtherTest.java",
            """
            class OtherTest {
              @org.junit.jupiter.api.Test void t() { System.out.print("api " + Fixture.api()); }
            }
            """)
        .write(
            "app/build.gradle",
            box.read("app/build.gradle")
                + """
        dependencies { testImplementation testFixtures(project(':core')) }
        def other = tasks.register('compileOther', JavaCompile) {
          source 'other'
          classpath = configurations.testCompileClasspath
          destinationDirectory = layout.buildDirectory.dir('classes/other')
        }
        sourceSets.test.output.classesDirs.from(other.flatMap { it.destinationDirectory })
        """);
    gradle(":app:testLegacy", ":app:testModern", "--configuration-cache").succeeded();
    assertThat(box.read("app/build/test-results/testLegacy/TEST-OtherTest.xml")).contains("api 1");
    assertThat(box.read("app/build/test-results/testModern/TEST-OtherTest.xml")).contains("api 2");
  }

  @Test
  void aMovedCheckoutTakesItsOutputsFromTheBuildCache() {
    box.write(
        "settings.gradle",
        box.read("settings.gradle")
            + "buildCache { local { directory = '"
            + box.path("cache")
            + "' } }\n");
    Sandbox moved = new Sandbox(box.path("elsewhere"));
    box.tree("").forEach(moved::write);
    gradle("legacyJar", "--build-cache").succeeded();
    gradle(moved, "legacyJar", "--build-cache")
        .succeeded()
        .says(":core:preprocessLegacyJava FROM-CACHE", ":app:compileLegacyJava FROM-CACHE");
    assertThat(moved.path("core/build/variants/legacy/preprocessed/main"))
        .isDirectoryNotContaining("glob:**/.hashmark");
    moved
        .delete("core/src/main/java/core/Names.java")
        .write("core/src/main/java/core/Other.java", "class Other {}");
    gradle(moved, ":core:preprocessLegacyJava").succeeded();
    assertThat(moved.tree("core/build/variants/legacy/preprocessed/main"))
        .containsOnlyKeys("core/Other.java");
  }

  @Test
  void aMavenConsumerGetsEachVariantWithItsOwnClassPath() {
    String group = "hashmark-test-" + box.root().getFileName();
    edit("build.gradle", "group = 'example'", "group = '" + group + "'");
    try {
      gradle("publish", "--configuration-cache").succeeded();
      checkConsumer(
          group + ":app:1.0",
          "modern",
          "app-1.0.jar",
          "core-1.0.jar",
          "jakarta.inject-api-2.0.1.jar");
      checkConsumer(
          group + ":app-java8:1.0",
          "legacy",
          "app-java8-1.0.jar",
          "core-java8-1.0.jar",
          "javax.inject-1.jar");
      Sandbox published = new Sandbox(box.path("build/repository/" + group));
      assertThat(published.read("core-java8/1.0/core-java8-1.0.pom"))
          .contains("<description>Greets people.</description>");
      assertThat(published.tree("core-java8/1.0"))
          .containsKeys("core-java8-1.0-sources.jar", "core-java8-1.0-javadoc.jar");

      box.delete("build/repository");
      new Sandbox(Path.of(System.getProperty("it.repository"))).delete(group);
      gradle("publish", "-Pjcp.variant=legacy").succeeded();
      assertThat(published.root().toFile().list()).containsOnly("app-java8", "core-java8");
      checkConsumer(
          group + ":app-java8:1.0",
          "legacy",
          "app-java8-1.0.jar",
          "core-java8-1.0.jar",
          "javax.inject-1.jar");
    } finally {
      new Sandbox(Path.of(System.getProperty("it.repository"))).delete(group);
    }
  }

  private void checkConsumer(String coordinates, String variant, String... jars) {
    Sandbox consumer = new Sandbox(box.path("consumer"));
    consumer.write(
        "pom.xml",
        pom(
            "<repositories><repository><id>folder</id><url>"
                + box.path("build/repository").toUri()
                + "</url></repository></repositories>",
            coordinates));
    maven(consumer, "build-classpath", "-Dmdep.outputFile=path").succeeded();
    assertThat(
            Stream.of(consumer.read("path").split(File.pathSeparator, 0))
                .map(jar -> new File(jar).getName()))
        .containsExactly(jars);
    assertThat(output(consumer.read("path"))).isEqualTo("Hello, [Ada, " + variant + "]");
  }

  @Test
  void aProjectWithoutThePluginGetsTheCurrentVariantAndOneInAnotherOrderItsOwn() {
    box.write("settings.gradle", box.read("settings.gradle") + "include 'plain', 'reversed'\n");
    edit("build.gradle", "subprojects {", "configure([project(':core'), project(':app')]) {");
    String common =
        """
        repositories { mavenLocal() }
        dependencies { implementation project(':core') }
        tasks.register('show') { def path = configurations.runtimeClasspath; doLast { println "@: ${path*.name}" } }
        """;
    box.write("plain/build.gradle", "plugins { id 'java' }\n" + common.replace("@", "plain"))
        .write(
            "reversed/build.gradle",
            "plugins { id 'dev.hashmark' }\nhashmark { variants { legacy {}; modern {} } }\n"
                + common.replace("@", "reversed"));
    gradle("show")
        .succeeded()
        .says(
            "plain: [core-1.0.jar, jakarta.inject", "reversed: [core-java8-1.0.jar, javax.inject");
    gradle("show", "-Pjcp.variant=legacy").succeeded().says("plain: [core-1.0.jar, javax.inject");
  }

  @Test
  void checkVariantsCompilesTestsAgainstTheSiblingsAndShowsTheUsersLines() {
    gradle("checkVariants", "--configuration-cache")
        .succeeded()
        .says("Checked 2 variants: modern, legacy");
    edit(
        "app/src/test/java/app/MainTest.java",
        "legacy]\", Main.greeting()",
        "legacy]\", Main.gone()");
    gradle("checkVariants", "--configuration-cache")
        .failed()
        .says(
            "app/src/test/java/app/MainTest.java:13:49: error: cannot find symbol [variant legacy]");
    assertThat(box.read("app/build/reports/hashmark/check.html")).contains("cannot find symbol");
  }
}
