package dev.hashmark.render;

import dev.hashmark.diagnostic.Limits;
import dev.hashmark.source.Source;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Remembers the text of each inserted file that took many further includes. Files that each include
 * the next twice then reach the limit at once, and not after ten million renders.
 */
final class Insertions {
  private static final int WORTH_KEEPING = 1000;

  /** All that the text and its line in the source file depend on. */
  private record Key(Path file, int outermostLine, long variablesVersion) {}

  private record Kept(MappedText text, long openings) {}

  private final Ledger ledger;
  private final Limits limits;
  private final Map<Key, Kept> kept = new HashMap<>();

  Insertions(Ledger ledger, Limits limits) {
    this.ledger = ledger;
    this.limits = limits;
  }

  /**
   * The text of a file that is inserted at a line. It counts against the limits whether or not it
   * is rendered again.
   */
  MappedText textOf(Source source, Origin at, Variables variables, Supplier<MappedText> render) {
    long version = variables.version();
    Kept known =
        kept.isEmpty() ? null : kept.get(new Key(source.path(), at.outermost().line(), version));
    if (known != null) {
      ledger.countOpenings(known.openings(), limits);
      return known.text().tail(0);
    }
    long before = ledger.openings();
    MappedText text = render.get();
    if (ledger.openings() - before >= WORTH_KEEPING && variables.version() == version) {
      kept.keySet()
          .removeIf(
              key ->
                  key.variablesVersion() != version
                      || key.outermostLine() != at.outermost().line());
      kept.put(
          new Key(source.path(), at.outermost().line(), version),
          new Kept(text.tail(0), ledger.openings() - before));
    }
    return text;
  }
}
