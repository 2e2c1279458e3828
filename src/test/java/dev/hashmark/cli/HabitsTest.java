package dev.hashmark.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

import dev.hashmark.testing.InSandbox;
import dev.hashmark.testing.Sandbox;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What people expect of any command. */
class HabitsTest extends InSandbox {
  private static final String SOURCE = "//#include \"part.inc\"\nint a = /*$api$*/;\n";

  @Test
  void thePreloaderNamesClassesThatExist() {
    assertThatNoException().isThrownBy(Preloader::preload);
  }

  @Test
  void withNoArgumentsItNamesBothFolders() {
    box.write("here/.env", "x");
    new Sandbox(box.path("here"))
        .run()
        .succeeded()
        .says(
            "all of " + box.path("here") + " goes to " + box.path("preprocessed"),
            "--help",
            "removed), in " + box.path("preprocessed"));
  }

  @Test
  void verboseNamesEachFileLeftOutAndWhy() {
    box.write("src/a.xml", "x")
        .write("src/old/B.java", "x")
        .write("src/C.java", "//#excludeif true\n")
        .write("src/D.java", "x")
        .write("own/D.java", "y")
        .build("--verbose", "--exclude-folders=old", "--variant=v", "--variant-sources=v:own")
        .succeeded()
        .says(
            "src/a.xml: left out, by excludeExtensions",
            "src/old/B.java: left out, by excludeFolders",
            "src/C.java: left out, by its excludeif",
            "src/D.java: left out, by the variant's own sources",
            "for the variant v, in out");
  }

  @Test
  void oneFileGoesToStandardOutputAFileOrAFolder() {
    box.write("src/A.java", SOURCE).write("src/part.inc", "//#warning \"careful\"\n");
    box.run(box.path("src/A.java").toString(), "-Dapi=1")
        .succeeded()
        .says("int a = 1;\n", "careful");
    box.run("preprocess", "src/A.java", "--target=B.java", "-Dapi=2")
        .succeeded()
        .says("Wrote 1 file to B.java");
    box.run("--i:src/A.java", "--o:out", "-Dapi=3").succeeded();
    assertThat(box.run("src/A.java", "-Dapi=4", "--fail-on-warning").failed().output())
        .doesNotContain("int a");
    assertThat(box.tree(""))
        .containsOnlyKeys("src/A.java", "src/part.inc", "B.java", "out/A.java")
        .containsEntry("B.java", "int a = 2;\n")
        .containsEntry("out/A.java", "int a = 3;\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"src", "src/A.java", "src/part.inc", "link"})
  void oneFileNeverOverwritesWhatItRead(String target) {
    box.write("src/A.java", SOURCE).write("src/part.inc", "x\n").link("link", "src");
    box.run("src/A.java", "-Dapi=1", "--target=" + target)
        .failed()
        .says("would overwrite the source");
    assertThat(box.tree("src")).isEqualTo(Map.of("A.java", SOURCE, "part.inc", "x\n"));
  }

  @Test
  void aSecondPathIsRefusedWithTheFlagThatWasMeant() {
    box.write("src/A.java", "a\n").write("B.java", "b\n");
    box.run("src/A.java", "B.java").failed().says("one file, but 2 are given", "--target=FILE");
    box.run("src/A.java", "-").failed().says("one file, but 2 are given");
    box.run("src/A.java", "C.java").failed().says("write --target=C.java");
    box.run("--sources=src", "build/out").failed().says("write --target=build/out");
    box.run("src").failed().says("write --sources=src");
    box.run("--sources=src", "--target=-").failed().says("standard input and output take one file");
    assertThat(box.tree("")).isEqualTo(Map.of("src/A.java", "a\n", "B.java", "b\n"));
  }

  @Test
  void aCommandAfterAFlagIsNotCalledUnknown() {
    box.run("--sources=src", "check").failed().says("'check' must be the first argument");
  }

  @ParameterizedTest
  @EnumSource(value = Command.class, mode = EnumSource.Mode.EXCLUDE, names = "HELP")
  void eachCommandHasAShortHelpWithAnExample(Command command) {
    String help = box.run(command.word(), "--help").succeeded().says("Example").output();
    assertThat(help.lines()).hasSizeLessThan(25);
    assertThat(box.run("help", command.word()).output()).isEqualTo(help);
    box.run("--help").succeeded().says("\n  " + command.word() + " ");
    box.run(command.word().substring(1))
        .failed()
        .says("unknown command", "'" + command.word() + "'");
  }

  @Test
  void formatsForMachinesKeepAUsersTextAText() {
    box.write(
        "src/a,b.java", "//#echo ::stop-commands::x\n//#error \"50%\\n::warning::\\\"\\u001b\"\n");
    assertThat(box.build("--format=github").failed().output().lines())
        .containsExactly(
            "src/a,b.java:1: : :stop-commands: :x",
            "::error file=src/a%2Cb.java,line=2,col=1::50%25%0A::warning::\"\\u001b",
            "1 error");
    assertThat(box.build("--format", "json").failed().output())
        .hasLineCount(1)
        .startsWith("{\"success\": false, \"summary\": \"1 error\"")
        .contains(
            "\"severity\": \"error\", \"file\": \"src/a,b.java\", \"line\": 2, \"column\": 1, \"message\": \"50%\\n::warning::\\\"\\u001B\"");
    box.run("--nonsense", "--format=json").failed().says("\"message\": \"unknown flag");
  }
}
