package dev.hashmark.job;

import static java.util.Objects.requireNonNullElse;

import dev.hashmark.diagnostic.Failure;
import dev.hashmark.diagnostic.Limits;
import dev.hashmark.diagnostic.Problem;
import dev.hashmark.io.Bytes;
import dev.hashmark.io.ContentHash;
import dev.hashmark.io.RealPaths;
import dev.hashmark.io.Stamp;
import dev.hashmark.program.Program;
import dev.hashmark.render.Dialect;
import dev.hashmark.render.Inputs;
import dev.hashmark.source.Encodings;
import dev.hashmark.source.Source;
import dev.hashmark.state.FileSnapshot;
import java.io.IOException;
import java.lang.ref.SoftReference;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Reads and parses files for one run, and notes how each looked when it was first opened. */
public final class SourceReader implements Inputs {
  private final Folders folders;
  private final Dialect dialect;
  private final Limits limits;
  private final Confinement confinement;
  private final Encodings encodings;
  private final Map<Path, FileSnapshot> opened = new ConcurrentHashMap<>();
  private final Map<Path, SoftReference<Program>> programs = new ConcurrentHashMap<>();

  /** Texts that count in place of those on the disk. */
  private final Map<Path, String> edits = new HashMap<>();

  public SourceReader(
      Folders folders,
      Dialect dialect,
      Encodings encodings,
      Limits limits,
      Confinement confinement) {
    this.confinement = confinement;
    this.folders = folders;
    this.dialect = dialect;
    this.limits = limits;
    this.encodings = encodings;
  }

  /** A reader that sees other texts in some files. It shares this one's parses of the rest. */
  public SourceReader edited(Map<Path, String> texts) {
    SourceReader edited = new SourceReader(folders, dialect, encodings, limits, confinement);
    edited.edits.putAll(edits);
    edited.edits.putAll(texts);
    edited.programs.putAll(programs);
    for (Map.Entry<Path, String> edit : texts.entrySet()) {
      SoftReference<Program> kept = edited.programs.remove(edit.getKey());
      Program old = kept == null ? null : kept.get();
      if (old != null) {
        edited.programs.put(
            edit.getKey(),
            new SoftReference<>(dialect.parse(old.source().withText(edit.getValue()))));
      }
    }
    return edited;
  }

  @Override
  public Path locate(@Nullable Path holder, String written) {
    Path path;
    try {
      path = Path.of(written);
    } catch (InvalidPathException e) {
      throw Problem.badPath(e);
    }
    if (holder != null && !path.isAbsolute()) {
      return RealPaths.tidy(holder.resolveSibling(path));
    }
    Set<Path> found = new LinkedHashSet<>();
    for (Path root : folders.sources()) {
      Path file = RealPaths.tidy(root.resolve(path));
      if (path.isAbsolute()
          ? file.startsWith(root) || RealPaths.of(file).startsWith(RealPaths.of(root))
          : Files.exists(file)) {
        found.add(file);
      }
    }
    if (found.size() != 1) {
      throw new Problem(
          Problem.quote(written)
              + (found.isEmpty()
                  ? " is in no source folder"
                  : " is in more than one source folder"),
          path.isAbsolute() ? "write a relative path" : null);
    }
    return found.iterator().next();
  }

  @Override
  public byte[] bytes(Path file) {
    if (!confinement.allows(file)) {
      throw Confinement.refusal("the file lies outside the project");
    }
    FileSnapshot seen = new FileSnapshot(file.toString(), Stamp.NONE, 0);
    try {
      Stamp stamp = Stamp.of(file);
      if (!stamp.isFile()) {
        throw new Problem("cannot read " + name(file) + ": it is not a file");
      }
      Bytes bytes = Bytes.empty();
      read(file, stamp, bytes);
      seen = new FileSnapshot(file.toString(), stamp, bytes.hash());
      String text = edits.get(file);
      byte[] read = bytes.copy();
      return text == null ? read : Encodings.rewrite(decode(file, read), read, text);
    } catch (IOException e) {
      throw Problem.io("read", name(file), e);
    } finally {
      opened.putIfAbsent(file, seen);
    }
  }

  public void read(Path file, Stamp stamp, Bytes into) {
    limits.checkSize(stamp.size(), "the file");
    try {
      into.read(file, stamp.size(), limits.size());
    } catch (IOException e) {
      throw Problem.io("read", name(file), e);
    }
    limits.checkSize(into.length(), "the file");
  }

  @Override
  public Program program(Path file) {
    SoftReference<Program> kept = programs.get(file);
    Program program = kept == null ? null : kept.get();
    if (program == null) {
      program = dialect.parse(decode(file, bytes(file)));
      programs.put(file, new SoftReference<>(program));
    }
    return program;
  }

  /** The file that an include names. It is empty if a render would fail there. */
  public Optional<Program> included(Source from, String written) {
    try {
      return Optional.of(program(locate(from.path(), written)));
    } catch (Problem | Failure missing) {
      return Optional.empty();
    }
  }

  /**
   * The bytes of a source that is about to be rewritten. It fails if they no longer give that text.
   */
  public byte[] unchangedBytes(Source source) {
    byte[] bytes = bytes(source.path());
    if (!decode(source.path(), bytes).text().equals(source.text())) {
      throw new Problem("the file was edited during the run", "no file was changed");
    }
    return bytes;
  }

  public Source decode(Path file, byte[] bytes) {
    return encodings.decode(file, name(file), bytes, bytes.length);
  }

  public Source decode(Path file, Bytes buffer) {
    Source source = encodings.decode(file, name(file), buffer.array(), buffer.length());
    buffer.release();
    return source;
  }

  @Override
  public String name(Path file) {
    return folders.name(file);
  }

  @Override
  public Path canonical(Path file) {
    return RealPaths.of(file);
  }

  @Override
  public Instant modified(Path file) {
    return Instant.EPOCH.plusNanos(Stamp.orNone(file).modified());
  }

  /** How a file looked when it was first opened in this run, or else how it looks now. */
  public FileSnapshot snapshot(Path file) {
    FileSnapshot seen = opened.get(file);
    if (seen == null) {
      Stamp stamp = Stamp.orNone(file);
      try {
        seen = new FileSnapshot(file.toString(), stamp, stamp.isFile() ? ContentHash.of(file) : 0);
      } catch (IOException e) {
        seen = new FileSnapshot(file.toString(), Stamp.NONE, 0);
      }
      seen = requireNonNullElse(opened.putIfAbsent(file, seen), seen);
    }
    return seen;
  }
}
