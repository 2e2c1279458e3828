package dev.hashmark.io;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Keeps other threads and processes out of a folder. The system frees it if the process dies. */
public final class FolderLock implements AutoCloseable {
  private static final long PAUSE_MILLIS = 25;
  private static final int MOST_TRIES_TO_OPEN = 20;

  private final Path file;
  private final FileChannel channel;

  private FolderLock(Path file, FileChannel channel) {
    this.file = file;
    this.channel = channel;
  }

  /** Creates the folder, and waits until it is free. {@code onWait} is run if there is a wait. */
  public static FolderLock acquire(Path folder, Runnable onWait) throws IOException {
    Path file = folder.resolve("lock");
    boolean waited = false;
    while (true) {
      FileChannel channel = open(file);
      while (!tryLock(channel)) {
        if (!waited) {
          onWait.run();
          waited = true;
        }
        pause();
      }
      if (channel.size() == 0) {
        return new FolderLock(file, channel);
      }
      // A holder that is done deletes the file and then writes a mark into it. With the mark, this
      // channel is on a deleted file, so start again. Any other content is damage.
      ByteBuffer mark = ByteBuffer.allocate(Long.BYTES);
      channel.read(mark, 0);
      if (mark.getLong(0) != Long.MIN_VALUE) {
        channel.truncate(0);
        return new FolderLock(file, channel);
      }
      channel.close();
    }
  }

  private static FileChannel open(Path file) throws IOException {
    for (int tries = 1; ; tries++) {
      try {
        SafeFiles.createFolder(RealPaths.parent(file));
        Stamp found = Stamp.orNone(file, NOFOLLOW_LINKS);
        if (found.exists() && !found.isFile()) {
          SafeFiles.delete(file);
        }
        return FileChannel.open(
            file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
      } catch (FileSystemException e) {
        // A run that is ending may be removing the file or its folder at this moment.
        if (tries == MOST_TRIES_TO_OPEN) {
          throw e;
        }
        pause();
      }
    }
  }

  private static boolean tryLock(FileChannel channel) {
    try {
      return channel.tryLock() != null;
    } catch (OverlappingFileLockException heldInThisProcess) {
      return false;
    } catch (IOException fileSystemHasNoLocks) {
      return true;
    }
  }

  private static void pause() {
    LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(PAUSE_MILLIS));
  }

  /** Releases the lock, and deletes its file, and the folder too if that is then empty. */
  @Override
  public void close() throws IOException {
    try (channel) {
      Files.delete(file);
      channel.write(ByteBuffer.allocate(Long.BYTES).putLong(0, Long.MIN_VALUE), 0);
    } finally {
      SafeFiles.deleteIfEmpty(RealPaths.parent(file));
    }
  }
}
