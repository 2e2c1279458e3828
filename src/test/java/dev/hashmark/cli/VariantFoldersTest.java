package dev.hashmark.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hashmark.testing.InSandbox;
import dev.hashmark.testing.Sandbox;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class VariantFoldersTest extends InSandbox {
  private static final String CHOICE =
      """
      //#if api == 2
      class %1$s {}
      //#else
      //$class %1$s { int old; }
      //#endif
      """;

  @BeforeEach
  void writeTheSources() {
    box.write("src/A.java", CHOICE.formatted("A"))
        .write("src/B.java", "record B() {}")
        .write("src/fresh/C.java", CHOICE.formatted("C"))
        .write("old/B.java", CHOICE.formatted("B"));
  }

  private Sandbox.Run run(String... arguments) {
    return box.run(
        Stream.concat(
                Stream.of(arguments),
                Stream.of(
                    "--i:src",
                    "--o:out",
                    "--variant=new:api=2",
                    "--variant=old@8:api=1",
                    "--variant-sources=old:old",
                    "--variant-exclude-folders=old:fresh"))
            .toList());
  }

  @Test
  void aVariantsFileWinsAndItsFoldersAreLeftOut() {
    assertThat(run("--use=old").succeeded().output()).doesNotContain("warning");
    assertThat(box.tree("out"))
        .isEqualTo(Map.of("A.java", "class A { int old; }\n", "B.java", "class B { int old; }\n"));
    run().succeeded();
    assertThat(box.tree("out"))
        .containsOnlyKeys("A.java", "B.java", "fresh/C.java")
        .containsEntry("B.java", "record B() {}\n");
  }

  @Test
  void checkCompilesEachVariantsOwnFiles() {
    run("check").succeeded();
    box.write("old/B.java", "class B extends C {}");
    run("check").failed().says("old/B.java:1:17: error: cannot find symbol [variant old]");
  }

  @Test
  void switchHidesWhatAVariantLeavesOutAndComesBack() {
    run("switch").succeeded();
    Map<String, String> first = box.tree("");
    assertThat(first.get("old/B.java")).contains("\nclass B { int old; }");

    run("switch", "--use=old").succeeded();
    assertThat(box.read("src/fresh/C.java")).doesNotContain("\nclass");
    run("switch").succeeded();
    assertThat(box.tree("")).isEqualTo(first);
  }

  @Test
  void aMistakeNamesTheVariant() {
    run("--variant-sources=new:nowhere")
        .failed()
        .says("in --variant-sources of the variant 'new': there is no such folder: nowhere");
    run("--variant-sources=olde:old").failed().says("unknown variant 'olde'");
    run("--variant-exclude-folders=fresh").failed().says("needs a variant's name");
  }
}
