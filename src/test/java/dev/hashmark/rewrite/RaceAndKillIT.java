package dev.hashmark.rewrite;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hashmark.testing.InSandbox;
import dev.hashmark.testing.Sandbox;
import dev.hashmark.testing.Slow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Processes that rewrite the same sources at once, or are killed half way. */
@Slow
class RaceAndKillIT extends InSandbox {
  private static final int FILES = 400;
  private static final List<String> VARIANTS =
      List.of("--i:one;two", "--variant=a:api=1", "--variant=b:api=2", "--variant=c:api=3");

  private static final String BRANCHES =
      """
      //#if api == 1
      a
      //#elif api == 2
      //$b
      //#else
      //$c
      //#endif
      """;

  private void writeAll(String text) {
    IntStream.range(0, FILES)
        .forEach(i -> box.write((i % 2 == 0 ? "one" : "two") + "/F" + i + ".java", text));
  }

  private Process start(List<String> arguments) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Sandbox.tool("java"),
                "-XX:TieredStopAtLevel=1",
                "-jar",
                Path.of("target/hashmark.jar").toAbsolutePath().toString()));
    command.addAll(arguments);
    return new ProcessBuilder(command)
        .directory(box.root().toFile())
        .redirectErrorStream(true)
        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
        .start();
  }

  private static List<String> switchTo(String variant) {
    return Stream.concat(Stream.of("switch", "--use=" + variant), VARIANTS.stream()).toList();
  }

  /** All files have one text, and there is no other file among them. */
  private void assertWhole(String... folders) {
    Set<String> texts = new HashSet<>();
    for (String folder : folders) {
      assertThat(box.path(folder).toFile().list()).hasSize(FILES / 2);
      texts.addAll(box.tree(folder).values());
    }
    assertThat(texts).hasSize(1);
  }

  @Test
  void switchesAtOnceTakeTurns() throws IOException, InterruptedException {
    writeAll(BRANCHES);
    for (int round = 0; round < 2; round++) {
      for (Process process :
          List.of(start(switchTo("b")), start(switchTo("c")), start(switchTo("a")))) {
        assertThat(process.waitFor()).isZero();
      }
      assertWhole("one", "two");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"switch", "embed", "preprocess"})
  void afterAKillTheNextCommandLeavesAllOldOrAllNew(String command)
      throws IOException, InterruptedException {
    Random random = new Random(command.length());
    box.write("part.inc", "part\n");
    int undone = 0;
    for (int round = 0; round < 4; round++) {
      writeAll(command.equals("embed") ? "//#include(filename=../part.inc)\n//#end\n" : BRANCHES);
      Process process =
          start(
              switch (command) {
                case "switch" -> switchTo("b");
                case "embed" -> List.of("embed", "one", "two");
                default -> List.of("--i:one", "--o:one", "-Dapi=2");
              });
      // One kill comes while the journal is being written, and the others while the sources are.
      Path sign = box.path(round == 0 ? "one/.hashmark/rewrite" : "one/.hashmark/rewrite/plan");
      while (process.isAlive() && !Files.exists(sign)) {
        Thread.onSpinWait();
      }
      Thread.sleep(round < 2 ? 0 : random.nextInt(40));
      process.destroyForcibly().waitFor();

      // Either folder alone leads to the journal.
      String first = round % 2 == 0 ? "one" : "two";
      String said =
          box.run("--i:" + first, "--o:out", "--dry-run", "--dialect=jserv").output()
              + box.run("--i:one;two", "--o:out", "--dry-run", "--dialect=jserv").output();
      undone += said.contains("Undid the changes") ? 1 : 0;
      if (command.equals("preprocess")) {
        assertWhole("one");
      } else {
        assertWhole("one", "two");
      }
    }
    assertThat(undone).as("kills that came in the middle").isPositive();
  }
}
