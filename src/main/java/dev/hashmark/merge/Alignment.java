package dev.hashmark.merge;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The lines of some copies of a file, side by side. */
record Alignment(List<List<Line>> copies) {
  /** Some lines, and the copies that have them in a hunk. */
  record Arm(List<Line> lines, BitSet copies) {}

  /**
   * The hunks of a plain diff.
   *
   * @param partners for each copy, what {@link LineDiff} gives for the first copy and that one
   */
  List<Hunk> hunks(List<int[]> partners) {
    List<Hunk> hunks = new ArrayList<>();
    int[] from = new int[copies.size()];
    for (int i = 0; i <= length(); i++) {
      int[] at = new int[copies.size()];
      for (int copy = 0; copy < at.length; copy++) {
        at[copy] = i == length() ? copies.get(copy).size() : partners.get(copy)[i];
      }
      if (i == length() || shared(copy -> at[copy]) != null) {
        if (!Arrays.equals(from, at)) {
          hunks.add(new Hunk(from.clone(), at));
        }
        Arrays.setAll(from, copy -> at[copy] + 1);
      }
    }
    return hunks;
  }

  /** The number of lines in the first copy. */
  int length() {
    return copies.get(0).size();
  }

  /**
   * The one line that serves each copy at its index, or null if they differ or one has none there.
   */
  @Nullable Line shared(IntUnaryOperator index) {
    Line shared = null;
    for (int copy = 0; copy < copies.size(); copy++) {
      int at = index.applyAsInt(copy);
      if (at < 0 || at >= copies.get(copy).size()) {
        return null;
      }
      Line line = copies.get(copy).get(at);
      shared = shared == null ? line : shared.sharedWith(line);
      if (shared == null) {
        return null;
      }
    }
    return shared;
  }

  /** The lines between two hunks: from an index in each copy, up to one in the first copy. */
  List<Line> sharedRun(int[] from, int to) {
    return IntStream.range(0, to - from[0])
        .mapToObj(i -> requireNonNull(shared(copy -> from[copy] + i)))
        .toList();
  }

  /** The different runs of lines in a hunk. One may be empty. */
  List<Arm> arms(Hunk hunk) {
    List<Arm> arms = new ArrayList<>();
    for (int copy = 0; copy < copies.size(); copy++) {
      add(arms, copy, copies.get(copy).subList(hunk.from(copy), hunk.to(copy)));
    }
    return arms;
  }

  private static void add(List<Arm> arms, int copy, List<Line> lines) {
    for (int i = 0; i < arms.size(); i++) {
      Optional<List<Line>> shared = Line.shared(arms.get(i).lines(), lines);
      if (shared.isPresent()) {
        arms.get(i).copies().set(copy);
        arms.set(i, new Arm(shared.get(), arms.get(i).copies()));
        return;
      }
    }
    BitSet one = new BitSet();
    one.set(copy);
    arms.add(new Arm(lines, one));
  }
}
