package dev.hashmark.render;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hashmark.testing.InSandbox;
import org.junit.jupiter.api.Test;

class BlocksTest extends InSandbox {
  /** The file that exits has an {@code if} open, and within it is one that its include opened. */
  private void writeExitInsideAnothersBlock(String afterwards) {
    box.write("src/opens.inc", "//#if true\n")
        .write("src/exits.inc", "//#if true\n//#include \"opens.inc\"\n//#exit\n//#endif\n")
        .write("src/A.java", "//#include \"exits.inc\"\n" + afterwards);
  }

  @Test
  void exitClosesOnlyTheBlocksOfItsOwnFile() {
    writeExitInsideAnothersBlock("kept\n//#else\ndropped\n//#endif\n");
    box.build().succeeded();
    assertThat(box.read("out/A.java")).isEqualTo("kept\n");

    writeExitInsideAnothersBlock("");
    box.build().failed().says("opens.inc:1", "this block is never closed");
  }

  @Test
  void blocksThatExitClosedDoNotCountTowardsTheLimit() {
    writeExitInsideAnothersBlock("//#if true\n".repeat(9) + "//#endif\n".repeat(10));
    box.build("--max-nesting=10").succeeded();
    box.build("--max-nesting=9").failed().says("A.java:10:", "blocks nest deeper");
  }
}
