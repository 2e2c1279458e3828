package dev.hashmark.rewrite;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hashmark.diagnostic.Messages;
import dev.hashmark.io.SourceLock;
import dev.hashmark.io.Transaction;
import dev.hashmark.testing.InSandbox;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class EmbedTest extends InSandbox {
  private static final String BLOCK = "//#include(filename=../a.inc)\r\n%s//#end";

  @Test
  void keepsPermissionsLinksAndTheTimesOfFilesThatAreUpToDate() {
    box.write("a.inc", "new")
        .write("far/A.java", BLOCK.formatted("old\n"))
        .link("src/A.java", "far/A.java")
        .setPermissions("far/A.java", "rwxr-----");
    box.run("embed", box.path("src").toString()).succeeded().says("1 file rewritten");
    FileTime time = box.time("far/A.java");
    box.run("embed", "src").succeeded().says("0 files rewritten");
    assertThat(box.read("far/A.java")).isEqualTo(BLOCK.formatted("new\r\n"));
    assertThat(box.path("src/A.java")).isSymbolicLink();
    assertThat(box.permissions("far/A.java")).isEqualTo("rwxr-----");
    assertThat(box.time("far/A.java")).isEqualTo(time);
    assertThat(box.path("far")).isDirectoryNotContaining("glob:**.hashmark*");
  }

  @Test
  void refusesToSpoilBytesAndThenChangesNoFile() {
    box.write("a.inc", "new\n")
        .write("src/A.java", BLOCK.formatted(""))
        .write("src/B.java", ("// é\n" + BLOCK.formatted("")).getBytes(ISO_8859_1));
    Map<String, String> before = box.tree("");
    box.run("embed", "src").failed().says("src/B.java:1", "sourceEncoding");
    assertThat(box.tree("")).isEqualTo(before);
  }

  @Test
  void aWriteThatFailsChangesNoFile() {
    box.write("A.java", "a").write("B.java", "edited meanwhile");
    Transaction transaction = new Transaction();
    Stream.of("A.java", "B.java")
        .forEach(
            name ->
                transaction.add(box.path(name), name, "a".getBytes(UTF_8), "b".getBytes(UTF_8)));
    try (SourceLock lock = SourceLock.acquire(List.of(box.root()), new Messages())) {
      assertThatThrownBy(() -> transaction.commit(lock))
          .hasMessage("B.java was edited during the run");
    }
    assertThat(box.root().toFile().list()).containsExactlyInAnyOrder("A.java", "B.java");
    assertThat(box.read("A.java")).isEqualTo("a");
  }
}
