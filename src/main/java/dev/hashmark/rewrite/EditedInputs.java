package dev.hashmark.rewrite;

import dev.hashmark.program.Program;
import dev.hashmark.render.Inputs;
import dev.hashmark.source.Encodings;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The files as they would be after some were rewritten. */
record EditedInputs(Inputs disk, Map<Path, Program> edited) implements Inputs {
  @Override
  public byte[] bytes(Path file) {
    Program program = edited.get(file);
    return program == null
        ? disk.bytes(file)
        : Encodings.rewrite(disk.program(file).source(), disk.bytes(file), program.source().text());
  }

  @Override
  public Program program(Path file) {
    Program program = edited.get(file);
    return program == null ? disk.program(file) : program;
  }

  @Override
  public Path locate(@Nullable Path holder, String written) {
    return disk.locate(holder, written);
  }

  @Override
  public String name(Path file) {
    return disk.name(file);
  }

  @Override
  public Path canonical(Path file) {
    return disk.canonical(file);
  }

  @Override
  public Instant modified(Path file) {
    return disk.modified(file);
  }
}
