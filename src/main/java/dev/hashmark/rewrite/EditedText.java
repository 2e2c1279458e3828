package dev.hashmark.rewrite;

import java.util.BitSet;

/** Builds a file's new text line by line, and records which of the old lines it lacks. */
final class EditedText {
  private final StringBuilder text = new StringBuilder();
  private final BitSet dropped = new BitSet();

  /** How many blank lines the text ends with. */
  private int blanks;

  /** How many of the next blank lines would repeat those. */
  private int repeats;

  /** Adds the old line {@code number}, with its line end, unless it repeats a blank line. */
  void add(int number, String line, boolean blank) {
    if (blank && repeats > 0) {
      dropped.set(number);
      repeats--;
    } else {
      text.append(line);
      blanks = blank ? blanks + 1 : 0;
      repeats = 0;
    }
  }

  void drop(int firstLine, int count) {
    dropped.set(firstLine, firstLine + count);
  }

  /** Makes the blank lines on both sides of this point count only once. */
  void joinBlankLines() {
    repeats = blanks;
  }

  Edits.Result result() {
    return new Edits.Result(text.toString(), dropped);
  }
}
