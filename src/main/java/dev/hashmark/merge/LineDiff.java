package dev.hashmark.merge;

import com.github.difflib.DiffUtils;
import com.github.difflib.patch.AbstractDelta;
import com.github.difflib.patch.DeltaType;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Pairs the equal lines of two texts. It is a patience diff: lines that each text has once are
 * paired first, and Myers' algorithm takes the rest, a window at a time. So the time grows in step
 * with the texts, however much they differ.
 */
final class LineDiff {
  static final int UNPAIRED = -1;

  private static final int WINDOW = 400;

  /** The pairs near a window's end may be wrong, and so are left to the next one. */
  private static final int TRUSTED = 300;

  private record Range(int leftFrom, int leftTo, int rightFrom, int rightTo) {}

  private final List<String> left;
  private final List<String> right;
  private final int[] partners;
  private final Deque<Range> pending = new ArrayDeque<>();

  private LineDiff(List<String> left, List<String> right) {
    this.left = left;
    this.right = right;
    this.partners = new int[left.size()];
    Arrays.fill(partners, UNPAIRED);
  }

  /** For each left line, the index of its partner on the right, or {@link #UNPAIRED}. */
  static int[] partners(List<String> left, List<String> right) {
    LineDiff diff = new LineDiff(left, right);
    diff.pending.add(new Range(0, left.size(), 0, right.size()));
    while (!diff.pending.isEmpty()) {
      Range range = diff.pairEnds(diff.pending.pop());
      if (range.leftFrom < range.leftTo
          && range.rightFrom < range.rightTo
          && !diff.pairUniqueLines(range)) {
        diff.pairInWindows(range);
      }
    }
    return diff.partners;
  }

  /** Pairs the lines that a range starts and ends with on both sides, and returns the rest. */
  private Range pairEnds(Range range) {
    int l = range.leftFrom;
    int r = range.rightFrom;
    int leftTo = range.leftTo;
    int rightTo = range.rightTo;
    while (l < leftTo && r < rightTo && left.get(l).equals(right.get(r))) {
      partners[l++] = r++;
    }
    while (l < leftTo && r < rightTo && left.get(leftTo - 1).equals(right.get(rightTo - 1))) {
      partners[--leftTo] = --rightTo;
    }
    return new Range(l, leftTo, r, rightTo);
  }

  /** A pair of lines, and the chain of pairs above it. */
  private record Chain(int left, int right, @Nullable Chain above) {}

  /**
   * Pairs the longest run of unique lines that both sides have in one order. Returns whether there
   * was any.
   */
  private boolean pairUniqueLines(Range range) {
    Map<String, Integer> onLeft = uniqueLines(left, range.leftFrom, range.leftTo);
    Map<String, Integer> onRight = uniqueLines(right, range.rightFrom, range.rightTo);
    // The chains by their last right lines: the first has one pair, the second two, and so on.
    TreeMap<Integer, Chain> chains = new TreeMap<>();
    for (int l = range.leftFrom; l < range.leftTo; l++) {
      int r = onRight.getOrDefault(left.get(l), UNPAIRED);
      if (r != UNPAIRED
          && onLeft.getOrDefault(left.get(l), UNPAIRED) == l
          && isTelling(left.get(l))) {
        Map.Entry<Integer, Chain> above = chains.lowerEntry(r);
        Optional.ofNullable(chains.higherKey(r)).ifPresent(chains::remove);
        chains.put(r, new Chain(l, r, above == null ? null : above.getValue()));
      }
    }
    if (chains.isEmpty()) {
      return false;
    }
    int leftTo = range.leftTo;
    int rightTo = range.rightTo;
    for (Chain pair = chains.lastEntry().getValue(); pair != null; pair = pair.above) {
      partners[pair.left] = pair.right;
      pending.add(new Range(pair.left + 1, leftTo, pair.right + 1, rightTo));
      leftTo = pair.left;
      rightTo = pair.right;
    }
    pending.add(new Range(range.leftFrom, leftTo, range.rightFrom, rightTo));
    return true;
  }

  /** A blank line or a lone bracket is unique only by chance. */
  private static boolean isTelling(String line) {
    return line.chars().anyMatch(Character::isLetterOrDigit);
  }

  /** The index of each line, or {@link #UNPAIRED} for one that is there twice. */
  private static Map<String, Integer> uniqueLines(List<String> lines, int from, int to) {
    Map<String, Integer> indexes = new HashMap<>();
    for (int i = from; i < to; i++) {
      indexes.merge(lines.get(i), i, (first, second) -> UNPAIRED);
    }
    return indexes;
  }

  private void pairInWindows(Range range) {
    int l = range.leftFrom;
    int r = range.rightFrom;
    while (l < range.leftTo && r < range.rightTo) {
      Range window =
          new Range(l, Math.min(range.leftTo, l + WINDOW), r, Math.min(range.rightTo, r + WINDOW));
      int trusted =
          window.leftTo == range.leftTo && window.rightTo == range.rightTo ? WINDOW : TRUSTED;
      l += trusted;
      r += trusted;
      for (AbstractDelta<String> delta : diff(window)) {
        int leftAt = delta.getSource().getPosition();
        int rightAt = delta.getTarget().getPosition();
        int equal = delta.getType() == DeltaType.EQUAL ? delta.getSource().size() : 0;
        for (int i = 0; i < Math.min(equal, trusted - Math.max(leftAt, rightAt)); i++) {
          l = window.leftFrom + leftAt + i;
          r = window.rightFrom + rightAt + i;
          partners[l++] = r++;
        }
      }
    }
  }

  private List<AbstractDelta<String>> diff(Range range) {
    List<String> one = left.subList(range.leftFrom, range.leftTo);
    List<String> other = right.subList(range.rightFrom, range.rightTo);
    // Myers' algorithm is slowest on lines that have nothing in common.
    return Collections.disjoint(new HashSet<>(one), other)
        ? List.of()
        : DiffUtils.diff(one, other, true).getDeltas();
  }
}
