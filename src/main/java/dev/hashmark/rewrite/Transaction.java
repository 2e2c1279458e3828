package dev.hashmark.rewrite;

import dev.hashmark.diagnostic.Problem;
import dev.hashmark.io.Bytes;
import dev.hashmark.io.ContentHash;
import dev.hashmark.io.RealPaths;
import dev.hashmark.io.SafeFiles;
import dev.hashmark.io.ShutdownHooks;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;

/** Changes to source files, of which all happen or none. */
public final class Transaction {
  private static final class Change {
    final String name;
    final byte[] before;
    final byte[] after;

    Change(String name, byte[] before, byte[] after) {
      this.name = name;
      this.before = before;
      this.after = after;
    }
  }

  /** By real path, so that a link stays a link. */
  private final Map<Path, Change> changes = new TreeMap<>();

  /** {@code name} is the file's path as messages show it. */
  public void add(Path file, String name, byte[] before, byte[] after) {
    Change other = changes.putIfAbsent(RealPaths.of(file), new Change(name, before, after));
    if (other != null && !Arrays.equals(other.after, after)) {
      throw new Problem(
          name + " and " + other.name + " are one file, and would be rewritten in two ways");
    }
  }

  public List<Path> files() {
    return List.copyOf(changes.keySet());
  }

  /**
   * Writes every new file beside its old one, and only then renames them. A fault is a {@link
   * Problem}.
   */
  public void commit() {
    // An interrupt from the keyboard waits for the end, so that it cannot split the changes.
    CompletableFuture<Boolean> ended = new CompletableFuture<>();
    Thread guard = new Thread(ended::join);
    Runtime.getRuntime().addShutdownHook(guard);
    try {
      changes.forEach(Transaction::prepare);
      changes.forEach(Transaction::checkUnchanged);
      renameAll();
    } finally {
      changes.keySet().forEach(file -> SafeFiles.tryDelete(draft(file)));
      ended.complete(true);
      ShutdownHooks.remove(guard);
    }
  }

  private static void prepare(Path file, Change change) {
    try {
      if (!Files.isWritable(file)) {
        throw new AccessDeniedException(change.name);
      }
      writeDraft(file, change.after);
    } catch (IOException e) {
      throw untouched(Problem.io("write", change.name, e).getMessage());
    }
  }

  private static void writeDraft(Path file, byte[] bytes) throws IOException {
    Path draft = draft(file);
    Files.deleteIfExists(draft);
    // A copy brings along the owner and all other attributes that can be kept.
    Files.copy(file, draft, StandardCopyOption.COPY_ATTRIBUTES);
    Files.write(draft, bytes, StandardOpenOption.WRITE, StandardOpenOption.TRUNCATE_EXISTING);
    try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
      channel.force(true);
    }
    SafeFiles.copyPermissions(file, draft);
  }

  private static void checkUnchanged(Path file, Change change) {
    if (!new Bytes(change.before).areIn(file)) {
      throw untouched(change.name + " was edited during the run");
    }
  }

  private void renameAll() {
    List<Map.Entry<Path, Change>> done = new ArrayList<>();
    for (Map.Entry<Path, Change> each : changes.entrySet()) {
      try {
        SafeFiles.move(draft(each.getKey()), each.getKey());
        done.add(each);
      } catch (IOException e) {
        String cause = Problem.io("write", each.getValue().name, e).getMessage();
        List<String> stuck = undo(done);
        throw stuck.isEmpty()
            ? untouched(cause)
            : new Problem(cause, "these files were changed and could not be put back: " + stuck);
      }
    }
  }

  private static List<String> undo(List<Map.Entry<Path, Change>> done) {
    List<String> stuck = new ArrayList<>();
    for (Map.Entry<Path, Change> each : done) {
      try {
        writeDraft(each.getKey(), each.getValue().before);
        SafeFiles.move(draft(each.getKey()), each.getKey());
      } catch (IOException e) {
        stuck.add(each.getValue().name);
      }
    }
    return stuck;
  }

  private static Problem untouched(String cause) {
    return new Problem(cause, "no file was changed");
  }

  /**
   * The temporary file for a source. Its name is always the same, so a draft that a killed run left
   * is overwritten.
   */
  private static Path draft(Path file) {
    return file.resolveSibling(
        SafeFiles.OWN + "-" + Long.toHexString(ContentHash.of(String.valueOf(file.getFileName()))));
  }
}
