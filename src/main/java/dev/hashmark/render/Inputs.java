package dev.hashmark.render;

import dev.hashmark.diagnostic.Problem;
import dev.hashmark.program.Program;
import java.nio.file.Path;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The files that a source can read. Each method reports a fault by throwing a {@link Problem}. */
public interface Inputs {
  /** Resolves a path written in the file {@code holder}, or outside any file if that is null. */
  Path locate(@Nullable Path holder, String written);

  byte[] bytes(Path file);

  Program program(Path file);

  /** The path as messages show it. */
  String name(Path file);

  /** The path with its links resolved. */
  Path canonical(Path file);

  Instant modified(Path file);
}
