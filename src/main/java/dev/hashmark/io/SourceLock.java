package dev.hashmark.io;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Messages;
import dev.hashmark.diagnostic.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/**
 * Keeps other rewriting commands out of some source folders. Taking it first undoes a rewrite that
 * was killed there.
 */
public final class SourceLock implements AutoCloseable {
  private final List<Path> folders;
  private final List<FolderLock> locks = new ArrayList<>();

  private SourceLock(List<Path> folders) {
    this.folders = folders;
  }

  /**
   * Waits until the folders are free. They are locked in sorted order, so that no two commands wait
   * for each other.
   */
  public static SourceLock acquire(Collection<Path> sourceFolders, Messages messages) {
    List<Path> folders =
        sourceFolders.stream()
            .filter(Files::isDirectory)
            .map(RealPaths::of)
            .distinct()
            .sorted()
            .toList();
    while (true) {
      recover(folders, messages);
      SourceLock lock = new SourceLock(folders);
      try {
        for (Path folder : folders) {
          lock.locks.add(lock(folder));
        }
      } catch (IOException e) {
        lock.close();
        throw Problem.io("lock", folders.get(lock.locks.size()), e);
      }
      // The command that this one waited for may have been killed.
      if (folders.stream().noneMatch(folder -> RewriteJournal.in(folder).exists())) {
        return lock;
      }
      lock.close();
    }
  }

  /** Whether a rewrite of a folder is under way, or was killed. */
  public static boolean isUnfinished(Path folder) {
    return RewriteJournal.in(folder).exists();
  }

  /**
   * Waits for a rewrite of some folders that is under way, and undoes one that was killed. Every
   * command that reads sources starts with it.
   */
  @SuppressWarnings("try") // The locks are only held.
  public static void recover(Collection<Path> sourceFolders, Messages messages) {
    for (Path folder : sourceFolders) {
      if (isUnfinished(folder) || Files.exists(folder.resolve(SafeFiles.OWN).resolve("lock"))) {
        RewriteJournal journal = RewriteJournal.in(RealPaths.of(folder));
        try {
          Path owner;
          try (FolderLock held = lock(folder)) {
            owner = journal.owner();
          }
          if (Files.isDirectory(owner)) {
            try (FolderLock held = lock(owner)) {
              undo(owner, messages);
            }
          }
          try (FolderLock held = lock(folder)) {
            // Another command may have been killed since, and then its journal must stay for the
            // next look.
            if (journal.owner().equals(owner) && !RewriteJournal.in(owner).hasPlan()) {
              journal.delete();
            }
            SafeFiles.delete(folder.resolve(SafeFiles.OWN).resolve("drafts"));
          }
        } catch (IOException e) {
          throw Problem.io("undo the unfinished rewrite in", journal.folder(), e);
        }
      }
    }
  }

  private static void undo(Path owner, Messages messages) throws IOException {
    RewriteJournal journal = RewriteJournal.in(owner);
    if (journal.owner().equals(owner)
        && journal.undo(
            file ->
                messages.add(
                    Diagnostic.warning(
                            "this file was edited after a command that was rewriting it was killed, and is left as it is",
                            "run that command again")
                        .in(file.toString())))) {
      messages.add(
          Diagnostic.info(
              "Undid the changes of a command that was killed while it rewrote " + owner));
    }
  }

  private static FolderLock lock(Path folder) throws IOException {
    return FolderLock.acquire(folder.resolve(SafeFiles.OWN), () -> {});
  }

  /** Starts the journal of a rewrite. It lies in the first folder, and the others point to it. */
  RewriteJournal startJournal() throws IOException {
    RewriteJournal journal = RewriteJournal.in(folders.get(0));
    SafeFiles.createFolder(journal.folder());
    for (Path other : folders.subList(1, folders.size())) {
      RewriteJournal.in(other).pointTo(folders.get(0));
    }
    return journal;
  }

  /** Deletes the journal, and then the pointers to it. */
  void endJournal() throws IOException {
    for (Path folder : folders) {
      RewriteJournal.in(folder).delete();
    }
  }

  @Override
  public void close() {
    for (FolderLock lock : locks) {
      try {
        lock.close();
      } catch (IOException e) {
        // The system has freed the lock all the same, and the next command removes its file.
      }
    }
  }
}
