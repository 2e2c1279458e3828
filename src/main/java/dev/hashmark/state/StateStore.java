package dev.hashmark.state;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.hashmark.diagnostic.Problem;
import dev.hashmark.io.Bytes;
import dev.hashmark.io.FileStreams;
import dev.hashmark.io.SafeFiles;
import dev.hashmark.io.Stamp;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * The saved state of one target. Before a run moves outputs into place it lists them in a journal,
 * so that even a run that is killed leaves no output that the next one does not know as its own.
 */
public record StateStore(Path folder) {
  private static final long LARGEST = 1 << 30;

  /** The saved entries, and those of runs that did not finish. What cannot be read is left out. */
  public List<Entry> load() {
    List<Entry> entries = new ArrayList<>(read(state()));
    entries.addAll(read(journal()));
    return entries;
  }

  /** Adds the outputs that are about to be written to the journal. */
  public void announce(List<Entry> claims) {
    List<Entry> all = new ArrayList<>(read(journal()));
    all.addAll(claims);
    write(journal(), StateWriter.encode(all, 0));
  }

  /** Replaces the state and the journal. {@code started} is the time before any input was read. */
  public void save(List<Entry> entries, long started) {
    write(state(), StateWriter.encode(entries, started));
    try {
      SafeFiles.delete(journal());
    } catch (IOException e) {
      throw Problem.io("delete", journal(), e);
    }
  }

  private static List<Entry> read(Path file) {
    Stamp stamp = Stamp.orNone(file, NOFOLLOW_LINKS);
    try {
      return stamp.isFile() && stamp.size() < LARGEST
          ? StateReader.decode(Files.readAllBytes(file), stamp.changed())
          : List.of();
    } catch (IOException | OutOfMemoryError e) {
      return List.of();
    }
  }

  private void write(Path file, byte[] bytes) {
    Path draft = folder.resolve("draft");
    try {
      SafeFiles.createFolder(folder);
      SafeFiles.delete(draft);
      try (OutputStream out = FileStreams.write(draft)) {
        new Bytes(bytes).write(out);
      }
      if (Files.isDirectory(file, NOFOLLOW_LINKS)) {
        SafeFiles.delete(file);
      }
      SafeFiles.move(draft, file);
    } catch (IOException e) {
      SafeFiles.tryDelete(draft);
      throw Problem.io("write", file, e);
    }
  }

  private Path state() {
    return folder.resolve("state");
  }

  private Path journal() {
    return folder.resolve("journal");
  }
}
