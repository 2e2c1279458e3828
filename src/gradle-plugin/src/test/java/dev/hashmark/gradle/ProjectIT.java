package dev.hashmark.gradle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.hashmark.diagnostic.Version;
import org.junit.jupiter.api.Test;

/** The build that the manual starts with. */
class ProjectIT extends InGradleBuild {
  private static final String LEGACY_JAR = "build/variants/legacy/lib-java8.jar";

  @Test
  void buildsEachVariantAndRedoesOnlyWhatHasChanged() {
    create("hashmark { vars.put('unread', providers.gradleProperty('unread').orElse('a')) }\n");
    box.write(
        "src/main/java/app/Other.java", "package app;\nclass Other { int api = /*$api$*/; }\n");
    gradle("build").succeeded();
    assertThat(output("build/libs/lib.jar")).isEqualTo("modern");
    assertThat(executed(gradle("build"))).isEmpty();
    assertThat(executed(gradle("build", "-Punread=b"))).containsExactly(":preprocessJava");
    edit(MAIN, "\"modern\"", "\"newer\"");
    gradle("build", "-Punread=b", "--info")
        .succeeded()
        .says("(1 up to date, 1 written, 0 removed) for the variant modern");
    assertThat(executed(gradle("clean", "build", "-Pjcp.variant=legacy")))
        .contains(":preprocessJava");
    assertThat(output("build/libs/lib.jar")).isEqualTo("legacy");
    assertThat(levelOf(jar("build/libs/lib.jar").get("app/Main.class"))).isEqualTo(8);
  }

  @Test
  void generatedSourcesOverlaysAndIncludedFilesAreInputs() {
    create(
        """
        def generate = tasks.register('generate', Copy) { from 'templates'; into layout.buildDirectory.dir('made') }
        sourceSets.main.java { srcDir generate; exclude '**/Broken.java' }
        hashmark { vars = [apiToken: 'hunter22']; verbose = true; variants.legacy { sources = ['own/java']; resources.from('own/resources') } }
        tasks.register('folders') { def folders = sourceSets.main.java.srcDirs*.name; doLast { println "folders: $folders" } }
        """);
    box.write("templates/Made.java", "class Made {\n//#include \"../../part.txt\"\n}\n")
        .write("part.txt", "int first;\n")
        .write("src/main/java/Broken.java", "no Java")
        .write("own/java/Own.java", "class Own {}")
        .write("own/resources/own.txt", "own");
    String[] build = {"jar", "folders", "-Pjcp.variant=legacy", "--configuration-cache"};
    assertThat(gradle(build).succeeded().says("folders: [java, made]", "apitoken = ****").output())
        .doesNotContain("hunter22");
    assertThat(jar("build/libs/lib.jar")).containsKeys("Made.class", "Own.class", "own.txt");
    assertThat(executed(gradle(build))).containsExactly(":folders");
    box.write("part.txt", "int second;\n");
    gradle(build).succeeded();
    assertThat(jar("build/libs/lib.jar").get("Made.class")).contains("second");
    gradle("jar").succeeded();
    assertThat(jar("build/libs/lib.jar")).doesNotContainKeys("Own.class", "own.txt");
  }

  @Test
  void aMistakeFailsItsTaskWithTheUsersFileAndLine() {
    create("hashmark { keepLines = false; dialect = providers.gradleProperty('dialect') }\n");
    gradle("build", "-Pdialect=c", "--configuration-cache")
        .failed()
        .says("task ':preprocessJava'", "unknown dialect 'c'");
    gradle("build", "-Pjcp.variant=legacyy")
        .failed()
        .says("unknown variant 'legacyy': the variants are modern, legacy");
    edit(MAIN, "println(\"legacy\")", "println(gone)");
    gradle("matrix", "--configuration-cache")
        .failed()
        .says(box.path(MAIN) + ":7:27: error: cannot find symbol");
    edit(MAIN, "api >= 2", "apj >= 2");
    gradle("build").failed().says(MAIN + ":4:11: error: unknown variable 'apj'");
  }

  @Test
  void theCommandsOnBranchesWorkAsInMaven() {
    create("");
    gradle("switchVariant", "-Pjcp.variant=legacy", "--configuration-cache").succeeded();
    assertThat(box.read(MAIN)).contains("//$System.out.println(\"modern\")");
    gradle("switchVariant", "--check")
        .failed()
        .says(MAIN + ":5:5: error: the file is not in the variant modern");
    edit(MAIN, "//#else", "//#elif api == 0\n    //$gone();\n    //#else");
    String variables = gradle("-q", "variables").succeeded().output();
    gradle("checkVariants", "--derive")
        .failed()
        .says(MAIN + ":7:8: error: cannot find symbol", "-Pjcp.var.api=0");
    gradle("retire", "--assume=api >= 2", "-Pjcp.dryRun").succeeded().says("--- a/" + MAIN);
    box.write(
        "build.gradle",
        box.read("build.gradle")
            .replaceFirst(
                "(?s)variants \\{.*?\n  }", variables.substring(variables.indexOf("variants {"))));
    gradle("checkVariants").failed().says("error: cannot find symbol [variant derived-1]");
    gradle("retire", "--assume=api >= 2", "--configuration-cache").succeeded();
    assertThat(box.read(MAIN)).contains("    System.out.println(\"modern\");").doesNotContain("//");
  }

  @Test
  void aVariantsTaskSaysWhatItCannotCopyFromTheOrdinaryOne() {
    create(
        "jar { doLast { println 'signed' } }\nhashmark.variants.legacy.sources.from('mistyped')\n");
    gradle("legacyJar")
        .succeeded()
        .says(
            "jar has a doFirst or a doLast that legacyJar lacks",
            "the variant's folder mistyped does not exist");
    edit("build.gradle", "legacyImplementation", "modernImplementation");
    box.write(
        "build.gradle",
        box.read("build.gradle")
            + "jar { from { configurations.runtimeClasspath.collect { zipTree(it) } } }\n");
    gradle("modernJar").succeeded();
    gradle("legacyJar").failed().says("the ordinary jar has javax/inject/", "-Pjcp.variant=legacy");
  }

  @Test
  void aVariantsJarHasWhatTheOrdinaryOneWouldOrFails() {
    create(
        """
        def generate = tasks.register('generate', Copy) { from 'templates'; into layout.buildDirectory.dir('made') }
        compileJava.source(generate)
        jar { exclude '**/*.secret' }
        """);
    box.write("templates/Made.java", "class Made {}")
        .write("src/main/java/User.java", "class User extends Made {}")
        .write("src/main/resources/key.secret", "")
        .write("src/main/resources/a.txt", "");
    gradle("checkVariants").succeeded();
    gradle("legacyJar").succeeded();
    assertThat(jar(LEGACY_JAR)).containsKeys("Made.class", "a.txt").doesNotContainKey("key.secret");

    edit("build.gradle", "jar { exclude", "jar { rename 'a.txt', 'b.txt'; exclude");
    // Gradle does not notice a new rename.
    gradle("clean", "legacyJar")
        .failed()
        .says("rename, filter or leave out a.txt", "withType(Jar)");
    edit("build.gradle", "jar { rename", "tasks.withType(Jar).configureEach { rename");
    gradle("legacyJar").succeeded();
    assertThat(jar(LEGACY_JAR)).containsKey("b.txt").doesNotContainKey("a.txt");

    edit(
        "build.gradle",
        "compileJava.source(generate)",
        "compileJava.source = sourceSets.main.java");
    gradle("compileJava").failed().says("files of its source set that are not preprocessed");
  }

  @Test
  void noTaskIsConfiguredUntilItIsNeeded() {
    create(
        "java { withSourcesJar(); withJavadocJar() }\napply plugin: 'maven-publish'\ntasks.configureEach { println \"configured $name\" }\n");
    assertThat(gradle("help").succeeded().output())
        .doesNotContainPattern("configured (?!help|clean)");
    gradle("tasks", "--all")
        .succeeded()
        .says("testLegacy", "publishLegacyVariantPublicationToMavenLocal");
  }

  @Test
  void aKotlinScriptCanSetItUp() {
    assumeTrue(isInstallation());
    create("");
    box.delete("build.gradle")
        .write(
            "build.gradle.kts",
            """
        plugins { id("dev.hashmark") version "%s" }
        hashmark {
          keepLines = false
          variants {
            create("modern") { vars = mapOf("api" to 2) }
            register("legacy") { vars.put("api", 1); release = 8 }
          }
        }
        """
                .formatted(Version.number()));
    gradle("matrix").succeeded();
    assertThat(output("build/variants/legacy/lib.jar")).isEqualTo("legacy");
  }
}
