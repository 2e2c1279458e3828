package dev.hashmark.rewrite;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.job.SourceReader;
import dev.hashmark.source.Source;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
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

  Revision withRemarks(List<Diagnostic> more) {
    List<Diagnostic> all = Stream.concat(remarks.stream(), more.stream()).toList();
    return new Revision(reader, source, text, droppedLines, all);
  }

  /**
   * This revision, followed by one of the text that it gives. The later remarks lose their line
   * numbers, which count in a text that the user never sees. If the later revision changes nothing,
   * its remarks about lines only repeat those of this one.
   */
  Revision then(Revision next) {
    return then(next.text, next.droppedLines)
        .withRemarks(
            next.remarks.stream()
                .filter(remark -> next.changesFile() || remark.at().line() == 0)
                .map(remark -> remark.in(source.name()))
                .toList());
  }

  /** This revision, followed by an edit of the text that it gives. */
  Revision then(Edits.Result edit) {
    return then(edit.text(), edit.droppedLines());
  }

  private Revision then(@Nullable String laterText, BitSet droppedLater) {
    BitSet dropped = (BitSet) droppedLines.clone();
    for (int line = 1, old = 0; line < droppedLater.length(); line++) {
      old = droppedLines.nextClearBit(old + 1);
      dropped.set(old, droppedLater.get(line));
    }
    return new Revision(reader, source, laterText, dropped, remarks);
  }

  boolean changesFile() {
    return !source.text().equals(text);
  }
}
