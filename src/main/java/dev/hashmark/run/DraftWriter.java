package dev.hashmark.run;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.hashmark.diagnostic.Position;
import dev.hashmark.diagnostic.Problem;
import dev.hashmark.io.Bytes;
import dev.hashmark.io.ContentHash;
import dev.hashmark.io.FileStreams;
import dev.hashmark.io.RealPaths;
import dev.hashmark.io.SafeFiles;
import dev.hashmark.io.Stamp;
import dev.hashmark.job.Job;
import dev.hashmark.job.SourceFile;
import dev.hashmark.state.FileSnapshot;
import dev.hashmark.state.LineMap;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Writes outputs under temporary names, where no reader of the target takes them for finished. */
final class DraftWriter {
  private final Job job;
  private final Path target;
  private final @Nullable Path folder;
  private final boolean targetWasEmpty;

  /**
   * Drafts are spread over these, since threads that create files in one folder wait for each
   * other.
   */
  private final List<Path> subfolders = new ArrayList<>();

  private final AtomicInteger drafts = new AtomicInteger();

  /** With no folder, which is for a dry run, nothing is written. */
  DraftWriter(Job job, @Nullable Path folder) throws IOException {
    this.job = job;
    this.target = job.folders().target();
    this.folder = folder;
    this.targetWasEmpty = folder == null || SafeFiles.children(target).size() == 1;
    if (folder != null) {
      SafeFiles.delete(folder);
      Files.createDirectory(folder);
      for (int i = 0; i < 2 * Math.min(job.policy().threads(), 8); i++) {
        subfolders.add(Files.createDirectory(folder.resolve(Integer.toString(i))));
      }
    }
  }

  /**
   * Writes a draft, unless the output already has these bytes. {@code hash} is that of the bytes.
   */
  Draft put(
      SourceFile source,
      String path,
      Bytes bytes,
      long hash,
      LineMap lines,
      @Nullable Position namedAt) {
    Stamp old = existing(path);
    FileSnapshot output = new FileSnapshot(path, old, hash, lines);
    if (folder == null
        || (old.isFile()
            && old.size() == bytes.length()
            && bytes.areIn(target.resolve(path))
            && !RealPaths.hasOtherCase(target, path))) {
      return new Draft(output, null, namedAt);
    }
    Path temporary = newDraft();
    try {
      try (OutputStream out = FileStreams.write(temporary)) {
        bytes.write(out);
      }
      setTime(temporary, source, old);
    } catch (IOException e) {
      throw failure(path, e);
    }
    return new Draft(output, temporary, namedAt);
  }

  /** Copies a file of any size. */
  Draft copy(SourceFile source) {
    String path = job.outputPath(source);
    Stamp old = existing(path);
    try {
      if (folder == null
          || (old.isFile() && old.size() == source.stamp().size() && holdsCopy(source, path))) {
        return new Draft(new FileSnapshot(path, old, ContentHash.of(source.path())), null, null);
      }
      Path temporary = newDraft();
      long hash;
      try (OutputStream out = FileStreams.write(temporary)) {
        hash = ContentHash.copy(source.path(), out);
      }
      setTime(temporary, source, old);
      return new Draft(new FileSnapshot(path, old, hash), temporary, null);
    } catch (IOException e) {
      throw Files.isReadable(source.path())
          ? failure(path, e)
          : Problem.io("read", job.folders().name(source.path()), e);
    }
  }

  private Path newDraft() {
    int number = drafts.incrementAndGet();
    return subfolders.get(number % subfolders.size()).resolve(Integer.toString(number));
  }

  private boolean holdsCopy(SourceFile source, String path) {
    try {
      return Files.mismatch(source.path(), target.resolve(path)) < 0
          && !RealPaths.hasOtherCase(target, path);
    } catch (IOException e) {
      return false;
    }
  }

  private Stamp existing(String path) {
    return targetWasEmpty && !path.startsWith("../")
        ? Stamp.NONE
        : Stamp.orNone(target.resolve(path), NOFOLLOW_LINKS);
  }

  /**
   * Gives a new output its source's time, where that is asked for. A changed output must be younger
   * than the old one, or a compiler would skip it.
   */
  private void setTime(Path temporary, SourceFile source, Stamp old) throws IOException {
    if (old.isFile()) {
      if (Stamp.of(temporary).modified() / 1_000_000 <= old.modified() / 1_000_000) {
        long step = old.modified() % 1_000_000_000 == 0 ? 2000 : 1;
        Files.setLastModifiedTime(
            temporary, FileTime.fromMillis(old.modified() / 1_000_000 + step));
      }
    } else if (!source.processed() || job.policy().keepAttributes()) {
      Files.setLastModifiedTime(
          temporary, FileTime.from(source.stamp().modified(), TimeUnit.NANOSECONDS));
    }
  }

  private Problem failure(String path, IOException e) {
    return Problem.io("write", job.folders().name(target.resolve(path)), e);
  }
}
