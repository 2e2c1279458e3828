package dev.hashmark.rewrite;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.job.SourceReader;
import dev.hashmark.source.Source;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is to become of a source file.
 *
 * @param text its new text, or null if it is to be deleted
 * @param droppedLines the numbers of the lines that go. The other lines keep their order.
 * @param remarks what the user is told if this revision is the one that is taken
 */
record Revision(
    SourceReader reader,
    Source source,
    @Nullable String text,
    BitSet droppedLines,
    List<Diagnostic> remarks) {
  Revision(SourceReader reader, Source source, @Nullable String text, List<Diagnostic> remarks) {
    this(reader, source, text, new BitSet(), remarks);
  }

  /** The file stays as it is, because {@code doing} something to it would change an output. */
  static Revision refused(SourceReader reader, Source source, String doing, @Nullable String hint) {
    String cause = "this file is left as it is, because " + doing + " would change an output";
    return new Revision(
        reader, source, source.text(), List.of(Diagnostic.warning(cause, hint).in(source.name())));
  }

  boolean changesFile() {
    return !source.text().equals(text);
  }
}
