package dev.hashmark.state;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hashmark.io.ContentHash;
import dev.hashmark.io.Stamp;
import dev.hashmark.testing.InSandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SavedStateTest extends InSandbox {
  /** The entries of {@code format-1.bin}, which every later release must still read. */
  private static List<Entry> sample() {
    Entry.Setup setup = new Entry.Setup("default", "../src", 11, -12);
    Stamp stamp = new Stamp(3, 1_000_000_001L, 2_000_000_002L, 0x81A4);
    LineMap lines =
        new LineMap(
            List.of(
                new LineMap.Stretch(1, 5, 1, "é.java"), new LineMap.Stretch(300, 0, 0, "é.java")));
    return List.of(
        new Entry(
            setup,
            new FileSnapshot("p/é.java", stamp, 1),
            Entry.Rerun.FOR_EFFECTS,
            Map.of("api", 7L),
            List.of(new FileSnapshot("/a.inc", stamp, 2)),
            List.of(
                new FileSnapshot("p/é.java", stamp, 3, lines),
                new FileSnapshot("B.java", stamp, 4))),
        new Entry(
            setup,
            new FileSnapshot("c.bin", stamp, 5),
            Entry.Rerun.NEVER,
            Map.of(),
            List.of(),
            List.of()));
  }

  @Test
  void readsFormatOne() throws IOException {
    box.write("state", Files.readAllBytes(Path.of("src/test/resources/state/format-1.bin")));
    assertThat(new StateStore(box.root()).load()).isEqualTo(sample());
  }

  @Test
  void readsWhatItWrote() {
    new StateStore(box.root()).save(sample(), Stamp.now());
    assertThat(new StateStore(box.root()).load()).isEqualTo(sample());
  }

  @Test
  void theOutputsOfAKilledRunAreKnownFromItsJournal() {
    FileSnapshot output = new FileSnapshot("A.java", Stamp.NONE, ContentHash.of("a\n"));
    Entry claim =
        new Entry(
            new Entry.Setup("", "../src", 0, 0),
            output,
            Entry.Rerun.UNFINISHED,
            Map.of(),
            List.of(),
            List.of(output));
    new StateStore(box.path("out/.hashmark")).announce(List.of(claim));
    box.write("out/A.java", "a\n")
        .write("out/.hashmark/drafts/0/1", "half")
        .write("src/B.java", "b\n")
        .build()
        .succeeded();
    assertThat(box.tree("out")).containsOnlyKeys("B.java");
    assertThat(box.tree("out/.hashmark")).containsOnlyKeys("state");
  }
}
