package dev.hashmark.io;

import dev.hashmark.diagnostic.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Changes to source files, of which all happen or none. Every command that rewrites sources writes
 * through one.
 */
public final class Transaction {
  private static final class Change {
    final String name;
    final Optional<byte[]> before;

    /** Empty for a file that is deleted. */
    final Optional<byte[]> after;

    Change(String name, Optional<byte[]> before, Optional<byte[]> after) {
      this.name = name;
      this.before = before;
      this.after = after;
    }

    boolean differsFrom(Change other) {
      return !Arrays.equals(after.orElse(null), other.after.orElse(null));
    }
  }

  /** By real path, so that a link stays a link. */
  private final Map<Path, Change> changes = new TreeMap<>();

  /** {@code name} is the file's path as messages show it. */
  public void add(Path file, String name, byte[] before, byte[] after) {
    add(file, new Change(name, Optional.of(before), Optional.of(after)));
  }

  /** Adds a file that does not exist yet. */
  public void create(Path file, String name, byte[] bytes) {
    add(file, new Change(name, Optional.empty(), Optional.of(bytes)));
  }

  /** Adds a file to delete. Of a symbolic link, only the link goes. */
  public void delete(Path file, String name, byte[] before) {
    changes.put(
        RealPaths.of(RealPaths.parent(file)).resolve(file.getFileName()),
        new Change(name, Optional.of(before), Optional.empty()));
  }

  private void add(Path file, Change change) {
    Change other = changes.putIfAbsent(RealPaths.of(file), change);
    if (other != null && other.differsFrom(change)) {
      throw new Problem(
          change.name + " and " + other.name + " are one file, and would be rewritten in two ways");
    }
  }

  public List<Path> files() {
    return List.copyOf(changes.keySet());
  }

  /**
   * Makes the changes. A fault is a {@link Problem}.
   *
   * @param lock must have been held since the old bytes were read
   */
  public void commit(SourceLock lock) {
    if (changes.isEmpty()) {
      return;
    }
    // An interrupt from the keyboard waits for the end, so that it leaves nothing to undo.
    CompletableFuture<Boolean> ended = new CompletableFuture<>();
    Thread guard = new Thread(ended::join);
    Runtime.getRuntime().addShutdownHook(guard);
    try {
      checkHardLinks();
      changes.forEach(Transaction::check);
      writeAll(lock);
    } finally {
      ended.complete(true);
      ShutdownHooks.remove(guard);
    }
  }

  /** Two names of one file must get the same bytes. */
  private void checkHardLinks() {
    Map<Object, Change> byIdentity = new HashMap<>();
    changes.forEach(
        (file, change) -> {
          try {
            Object identity =
                change.before.isEmpty() || change.after.isEmpty()
                    ? null
                    : Files.readAttributes(file, BasicFileAttributes.class).fileKey();
            Change other = identity == null ? null : byIdentity.putIfAbsent(identity, change);
            if (other != null && other.differsFrom(change)) {
              throw untouched(
                  change.name
                      + " and "
                      + other.name
                      + " are hard links to one file, and would be rewritten in two ways");
            }
          } catch (IOException e) {
            throw untouched(Problem.io("read", change.name, e).getMessage());
          }
        });
  }

  private static void check(Path file, Change change) {
    if (change
        .before
        .map(bytes -> !new Bytes(bytes).areIn(file))
        .orElseGet(() -> Files.exists(file))) {
      throw untouched(change.name + " was edited during the run");
    }
    try {
      if (change.before.isPresent() && SafeFiles.isReadOnly(file)) {
        throw untouched("cannot write " + change.name + ": it is read-only");
      }
    } catch (IOException e) {
      throw untouched(Problem.io("write", change.name, e).getMessage());
    }
  }

  private void writeAll(SourceLock lock) {
    RewriteJournal journal = null;
    String current = "the journal";
    try {
      journal = lock.startJournal();
      List<RewriteJournal.Step> steps = new ArrayList<>();
      for (Map.Entry<Path, Change> each : changes.entrySet()) {
        Change change = each.getValue();
        if (change.before.isPresent()) {
          journal.saveOld(steps.size(), change.before.get());
        }
        steps.add(
            new RewriteJournal.Step(
                each.getKey(),
                change.before.isPresent(),
                change.after.map(bytes -> ContentHash.of(bytes, bytes.length)).orElse(0L)));
      }
      journal.savePlan(steps);
      int index = 0;
      for (Map.Entry<Path, Change> each : changes.entrySet()) {
        current = each.getValue().name;
        Optional<byte[]> after = each.getValue().after;
        if (after.isEmpty()) {
          journal.remove(index++, each.getKey());
        } else {
          journal.write(index++, each.getKey(), after.get());
        }
      }
      lock.endJournal();
    } catch (IOException e) {
      throw undo(journal, lock, Problem.io("write", current, e).getMessage());
    }
  }

  private static Problem undo(@Nullable RewriteJournal journal, SourceLock lock, String cause) {
    try {
      if (journal != null) {
        journal.undo(edited -> {});
      }
      lock.endJournal();
      return untouched(cause);
    } catch (IOException e) {
      return new Problem(
          cause, "some files could not be put back yet; the next command will do that");
    }
  }

  private static Problem untouched(String cause) {
    return new Problem(cause, "no file was changed");
  }
}
