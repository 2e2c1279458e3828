package dev.hashmark.render;

import static java.util.Objects.requireNonNullElse;

import dev.hashmark.source.Source;
import dev.hashmark.tree.Op;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of one reading of a file, over which its numbering holds.
 *
 * @param includedAt the line that included the file, or null
 * @param name the file's name in messages, which {@code #line} can change
 * @param shift what {@code #line} adds to line numbers
 * @param hidden whether debuggers should step over it
 */
public record Place(
    Source source, @Nullable Origin includedAt, String name, int shift, boolean hidden) {
  static Place of(Source source, @Nullable Origin includedAt) {
    return new Place(source, includedAt, source.name(), 0, false);
  }

  /** The place that follows a {@code #line} directive on the given line. */
  Place after(Op directive, int line) {
    if (directive instanceof Op.Renumber to) {
      return new Place(
          source, includedAt, requireNonNullElse(to.name(), name), to.line() - line - 1, false);
    }
    return directive == Op.Numbering.HIDDEN
        ? new Place(source, includedAt, name, shift, true)
        : of(source, includedAt);
  }
}
