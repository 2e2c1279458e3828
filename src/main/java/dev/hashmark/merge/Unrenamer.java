package dev.hashmark.merge;

import dev.hashmark.source.Renames;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Finds the lines and paths that a variant's renames turn into those of its copy.
 *
 * @param undoes whether a new name is better written as its old one, as the other copies have it
 */
record Unrenamer(Renames renames, Renames reversed, boolean undoes) {
  Unrenamer(Renames renames, boolean undoes) {
    this(renames, renames.reversed(), undoes);
  }

  /**
   * Where it can, it takes the lines of {@code written}, which is the same file of another copy.
   */
  List<Line> lines(List<String> copy, List<String> written) {
    if (renames.isEmpty()) {
      return copy.stream().map(Line::plain).toList();
    }
    int[] partners = LineDiff.partners(copy, written.stream().map(renames::apply).toList());
    List<Line> lines = new ArrayList<>();
    for (int i = 0; i < copy.size(); i++) {
      String line = copy.get(i);
      Optional<String> source =
          partners[i] == LineDiff.UNPAIRED
              ? sourceOf(line, renames::apply, reversed.apply(line))
              : Optional.of(written.get(partners[i]));
      lines.add(
          source
              .map(
                  text -> text.equals(line) ? Line.plain(text) : new Line(text, Line.Names.RENAMED))
              .orElse(new Line(line, Line.Names.KEPT)));
    }
    return lines;
  }

  /** It is empty if the renames take every file away from this path. */
  Optional<String> path(String copy) {
    return sourceOf(copy, renames::applyToPath, reversed.applyToPath(copy));
  }

  private Optional<String> sourceOf(String wanted, UnaryOperator<String> rename, String undone) {
    return (undoes ? Stream.of(undone, wanted) : Stream.of(wanted, undone))
        .filter(source -> rename.apply(source).equals(wanted))
        .findFirst();
  }
}
