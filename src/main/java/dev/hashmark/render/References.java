package dev.hashmark.render;

import dev.hashmark.diagnostic.Problem;
import dev.hashmark.tree.Program;
import dev.hashmark.xml.XmlHandle;
import dev.hashmark.xml.XmlReader;
import java.nio.file.Path;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Follows a source's references to other files, and notes each in the ledger. */
final class References {
  private final Engine engine;
  private final Inputs inputs;
  private final Ledger ledger;

  References(Engine engine, Ledger ledger) {
    this.engine = engine;
    this.inputs = engine.inputs();
    this.ledger = ledger;
  }

  Program program(@Nullable Path holder, String written) {
    Path file = inputs.locate(holder, written);
    boolean first = ledger.files().add(file);
    Program program = reading(file, written, inputs::program);
    if (first) {
      program.notes().forEach(ledger::report);
    }
    return program;
  }

  byte[] bytes(@Nullable Path holder, String written) {
    Path file = inputs.locate(holder, written);
    ledger.files().add(file);
    return reading(file, written, inputs::bytes);
  }

  XmlHandle xml(@Nullable Path holder, String written) {
    XmlReader reader =
        new XmlReader(inputs::locate, inputs::bytes, inputs::name, engine.options().limits());
    return noted(
        reading(inputs.locate(holder, written), written, file -> engine.xml().open(file, reader)));
  }

  XmlHandle xml(String handle) {
    return noted(engine.xml().get(handle));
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
