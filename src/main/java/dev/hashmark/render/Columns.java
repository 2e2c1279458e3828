package dev.hashmark.render;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * Says where in its source line some output came from, when comparing the two texts cannot tell.
 */
public sealed interface Columns {
  /** The output is the expansion of a call, whose name starts at a column that counts from 0. */
  record Call(String macro, int column) implements Columns {}

  /**
   * The output was made from {@code text}, which is what its inline conditions left of the line.
   */
  record Cut(String text, List<Piece> pieces) implements Columns {
    /**
     * A stretch that starts at {@code at} in the text, and at {@code column} in the source line.
     */
    public record Piece(int at, int column) {}

    public int sourceColumn(int offset) {
      if (pieces.isEmpty()) {
        return 0;
      }
      int found =
          Collections.binarySearch(
              pieces, new Piece(offset, 0), Comparator.comparingInt(Piece::at));
      Piece piece = pieces.get(found < 0 ? -found - 2 : found);
      return piece.column() + offset - piece.at();
    }
  }
}
