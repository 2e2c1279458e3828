package dev.hashmark.rewrite;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Position;
import dev.hashmark.job.SourceReader;
import dev.hashmark.source.Source;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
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
   * This revision, followed by one of the text that it gives. The later remarks move to the lines
   * that the user wrote, and those that repeat an earlier one go.
   */
  Revision then(Revision next) {
    IntUnaryOperator oldLine = oldLines();
    Map<String, Diagnostic> distinct = new LinkedHashMap<>();
    Stream.concat(remarks.stream(), next.remarks.stream().map(each -> moved(each, oldLine)))
        .forEach(each -> distinct.putIfAbsent(each.at().line() + ":" + each.message(), each));
    BitSet dropped = droppedWith(next.droppedLines, oldLine);
    return new Revision(reader, source, next.text, dropped, List.copyOf(distinct.values()));
  }

  /** This revision, followed by an edit of the text that it gives. */
  Revision then(Edits.Result edit) {
    BitSet dropped = droppedWith(edit.droppedLines(), oldLines());
    return new Revision(reader, source, edit.text(), dropped, remarks);
  }

  private BitSet droppedWith(BitSet droppedLater, IntUnaryOperator oldLine) {
    BitSet dropped = (BitSet) droppedLines.clone();
    droppedLater.stream().map(oldLine).forEach(dropped::set);
    return dropped;
  }

  /** Gives the old number of a line of the new text. Zero, which stands for no line, stays zero. */
  private IntUnaryOperator oldLines() {
    int[] kept =
        IntStream.range(0, droppedLines.length()).filter(line -> !droppedLines.get(line)).toArray();
    int dropped = droppedLines.cardinality();
    return line -> line < kept.length ? kept[line] : line + dropped;
  }

  private static Diagnostic moved(Diagnostic remark, IntUnaryOperator oldLine) {
    Position at = remark.at();
    return remark.at(new Position(at.file(), oldLine.applyAsInt(at.line()), at.column()));
  }

  boolean changesFile() {
    return !source.text().equals(text);
  }
}
