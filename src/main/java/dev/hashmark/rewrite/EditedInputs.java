package dev.hashmark.rewrite;

import dev.hashmark.program.Program;
import dev.hashmark.render.Dialect;
import dev.hashmark.render.Inputs;
import dev.hashmark.source.Encodings;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The files as they would be after some were rewritten. */
public final class EditedInputs implements Inputs {
  private final Inputs disk;
  private final Dialect dialect;
  private final Map<Path, String> texts;
  private final Map<Path, Program> parsed = new HashMap<>();

  public EditedInputs(Inputs disk, Dialect dialect, Map<Path, String> texts) {
    this.disk = disk;
    this.dialect = dialect;
    this.texts = texts;
  }

  @Override
  public byte[] bytes(Path file) {
    String text = texts.get(file);
    return text == null
        ? disk.bytes(file)
        : Encodings.rewrite(disk.program(file).source(), disk.bytes(file), text);
  }

  @Override
  public Program program(Path file) {
    String text = texts.get(file);
    return text == null
        ? disk.program(file)
        : parsed.computeIfAbsent(
            file, key -> dialect.parse(disk.program(file).source().withText(text)));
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
