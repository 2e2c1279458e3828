package dev.hashmark.merge;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A stretch in which some copies of a file differ: a range of lines in each. The lines between two
 * hunks are the same in all copies.
 */
final class Hunk {
  private final int[] from;
  private final int[] to;

  Hunk(int[] from, int[] to) {
    this.from = from;
    this.to = to;
  }

  int from(int copy) {
    return from[copy];
  }

  int to(int copy) {
    return to[copy];
  }

  IntStream lengths() {
    return IntStream.range(0, from.length).map(copy -> to[copy] - from[copy]);
  }

  /**
   * This hunk with its start and its end each moved down by some lines, or up if that is negative.
   */
  Hunk moved(int start, int end) {
    return new Hunk(
        Arrays.stream(from).map(at -> at + start).toArray(),
        Arrays.stream(to).map(at -> at + end).toArray());
  }

  /** How many shared lines lie between this hunk and a later one. */
  int gapTo(Hunk later) {
    return later.from[0] - to[0];
  }

  Hunk through(Hunk later) {
    return new Hunk(from, later.to);
  }
}
