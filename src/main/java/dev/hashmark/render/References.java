package dev.hashmark.render;

import dev.hashmark.diagnostic.Problem;
import dev.hashmark.tree.Program;
import dev.hashmark.xml.XmlHandle;
import dev.hashmark.xml.XmlReader;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Follows a source's references to other files, and notes each in the ledger. */
final class References {
  private final Engine engine;
  private final Inputs inputs;
  private final Ledger ledger;

  /** A loop may name the same file millions of times, and the file system is asked only once. */
  private final Map<String, Path> located = new HashMap<>();

  private @Nullable Path lastRead;
  private byte[] lastBytes = {};

  References(Engine engine, Ledger ledger) {
    this.engine = engine;
    this.inputs = engine.inputs();
    this.ledger = ledger;
  }

  Program program(@Nullable Path holder, String written) {
    Path file = locate(holder, written);
    boolean first = ledger.files().add(file);
    Program program = reading(file, written, inputs::program);
    if (first) {
      program.notes().forEach(ledger::report);
    }
    return program;
  }

  byte[] bytes(@Nullable Path holder, String written) {
    Path file = locate(holder, written);
    if (!file.equals(lastRead)) {
      ledger.files().add(file);
      lastBytes = reading(file, written, inputs::bytes);
      lastRead = file;
    }
    return lastBytes;
  }

  XmlHandle xml(@Nullable Path holder, String written) {
    XmlReader reader =
        new XmlReader(inputs::locate, inputs::bytes, inputs::name, engine.options().limits());
    return noted(
        reading(locate(holder, written), written, file -> engine.xml().open(file, reader)));
  }

  XmlHandle xml(String handle) {
    return noted(engine.xml().get(handle));
  }

  private Path locate(@Nullable Path holder, String written) {
    return located.computeIfAbsent(holder + "\0" + written, key -> inputs.locate(holder, written));
  }

  private XmlHandle noted(XmlHandle handle) {
    ledger.files().addAll(handle.files());
    return handle;
  }

  private static <T> T reading(Path file, String written, Function<Path, T> read) {
    try {
      return read.apply(file);
    } catch (Problem e) {
      throw new Problem(Problem.quote(written) + ": " + e.getMessage(), e.hint());
    }
  }
}
