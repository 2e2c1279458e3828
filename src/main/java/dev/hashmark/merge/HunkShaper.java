package dev.hashmark.merge;

import dev.hashmark.source.CodeScanner;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Moves, widens and joins the hunks of a plain diff, until they are blocks that a person would
 * write.
 */
final class HunkShaper {
  private static final int FURTHEST_SLIDE = 100;

  private final Alignment alignment;
  private final List<Structure> structures;

  /** The hunks above and below the one that a step is working on. */
  private final Deque<Hunk> above = new ArrayDeque<>();

  private final Deque<Hunk> below = new ArrayDeque<>();

  private HunkShaper(Alignment alignment, CodeScanner.Language language) {
    this.alignment = alignment;
    this.structures =
        alignment.copies().stream().map(lines -> Structure.of(lines, language)).toList();
  }

  static List<Hunk> shape(Alignment alignment, List<Hunk> plain, CodeScanner.Language language) {
    if (plain.isEmpty()) {
      return plain;
    }
    HunkShaper shaper = new HunkShaper(alignment, language);
    List<Hunk> hunks = shaper.each(plain, shaper::slide);
    hunks = shaper.each(hunks, shaper::makeSound);
    hunks = shaper.each(hunks, shaper::takeCrowdedMember);
    hunks = shaper.each(hunks, shaper::dropSharedMembers);
    return shaper.each(hunks, shaper::joinIfClose);
  }

  /** Takes each hunk through a step, which may swallow its neighbours. */
  private List<Hunk> each(List<Hunk> hunks, UnaryOperator<Hunk> step) {
    above.clear();
    below.addAll(hunks);
    while (!below.isEmpty()) {
      above.add(step.apply(below.pop()));
    }
    return List.copyOf(above);
  }

  /**
   * A hunk can move over lines that repeat its own. It goes to the best such place, or the last of
   * those.
   */
  private Hunk slide(Hunk hunk) {
    Hunk at = hunk;
    for (int i = 0; i < FURTHEST_SLIDE && roomAbove(at) > 0 && endsAlike(at); i++) {
      at = at.moved(-1, -1);
    }
    Hunk best = at;
    for (int i = 0;
        i < 2 * FURTHEST_SLIDE && roomBelow(at) > 0 && alignment.shared(at::from) != null;
        i++) {
      at = at.moved(1, 1);
      best = merit(at) >= merit(best) ? at : best;
    }
    return withNeighbours(best);
  }

  private boolean endsAlike(Hunk hunk) {
    return alignment.shared(copy -> hunk.to(copy) - 1) != null;
  }

  private int merit(Hunk hunk) {
    List<Boolean> byWeight =
        List.of(
            atBothEnds(hunk, HunkShaper::isInCode),
            isSound(hunk),
            all(copy -> shape(hunk, copy).equals(Structure.Shape.BALANCED)),
            atBothEnds(hunk, Structure::isBetweenStatements),
            atBothEnds(hunk, (structure, cut) -> !structure.isBelowComment(cut)),
            all(
                copy ->
                    hunk.to(copy) > 0
                        && alignment.copies().get(copy).get(hunk.to(copy) - 1).isBlank()));
    return byWeight.stream().mapToInt(met -> met ? 1 : 0).reduce(0, (sum, bit) -> 2 * sum + bit);
  }

  /** Takes comments and text blocks whole, and then whole members until the hunk is sound. */
  private Hunk makeSound(Hunk hunk) {
    Hunk wide = widen(hunk, HunkShaper::isInCode);
    return isSound(wide) ? wide : toWholeMembers(wide);
  }

  private Hunk toWholeMembers(Hunk hunk) {
    Hunk wide = widen(hunk, Structure::isBetweenMembers);
    while (!isSound(wide) && roomBelow(wide) > 0) {
      wide = widen(wide.moved(0, 1), Structure::isBetweenMembers);
    }
    return wide;
  }

  /**
   * Whether all arms open and close the same brackets, and none runs out of a member into the next.
   */
  private boolean isSound(Hunk hunk) {
    return all(
        copy ->
            shape(hunk, copy).equals(shape(hunk, 0))
                && !structures.get(copy).leavesMember(hunk.from(copy), hunk.to(copy)));
  }

  /** A member with many hunks and few shared lines is easier to read twice. */
  private Hunk takeCrowdedMember(Hunk hunk) {
    Structure first = structures.get(0);
    int start = first.memberStart(hunk.from(0));
    int end = first.memberEnd(hunk.to(0));
    if (atBothEnds(hunk, Structure::isBetweenMembers)
        || (!above.isEmpty()
            && above.getLast().to(0) > start
            && first.memberStart(above.getLast().from(0)) == start)) {
      return hunk;
    }
    List<Hunk> inMember =
        Stream.concat(Stream.of(hunk), below.stream().takeWhile(next -> next.from(0) < end))
            .toList();
    int differing = inMember.stream().mapToInt(each -> each.lengths().max().orElseThrow()).sum();
    int shared = end - start - inMember.stream().mapToInt(each -> each.to(0) - each.from(0)).sum();
    boolean isCrowded = inMember.size() >= 3 && 2 * inMember.size() + differing >= shared;
    // Arms that run from a signature into its body are worth no two shared lines.
    Structure.Shape shape = shape(hunk, 0);
    boolean isMostOfIt =
        shared <= 2 && shape.closed().equals("(") && shape.opened().startsWith("{");
    return isCrowded || isMostOfIt ? toWholeMembers(hunk) : hunk;
  }

  /** A widened hunk may start or end with whole members that all copies share. */
  private Hunk dropSharedMembers(Hunk hunk) {
    Hunk best = hunk;
    for (Hunk at = hunk; hasNoEmptyArm(at) && alignment.shared(at::from) != null; ) {
      at = at.moved(1, 0);
      best = isWholeMembers(at) ? at : best;
    }
    for (Hunk at = best; hasNoEmptyArm(at) && endsAlike(at); ) {
      at = at.moved(0, -1);
      best = isWholeMembers(at) ? at : best;
    }
    return best;
  }

  private static boolean hasNoEmptyArm(Hunk hunk) {
    return hunk.lengths().allMatch(length -> length > 0);
  }

  private boolean isWholeMembers(Hunk hunk) {
    return atBothEnds(hunk, Structure::isBetweenMembers) && isSound(hunk);
  }

  /**
   * Joins hunks that are one line apart, if they part the copies alike, so that no arm is added.
   */
  private Hunk joinIfClose(Hunk hunk) {
    Hunk joined = hunk;
    List<BitSet> arms = copiesByArm(hunk);
    while (!below.isEmpty()
        && roomBelow(joined) == 1
        && isSound(joined.through(below.getFirst()))) {
      // The line between goes into every arm, so an arm that one of the hunks lacks must be in the
      // other.
      Hunk next = below.getFirst();
      if (!arms.equals(copiesByArm(next)) || !(hasNoEmptyArm(joined) || hasNoEmptyArm(next))) {
        break;
      }
      joined = joined.through(below.pop());
    }
    return joined;
  }

  private List<BitSet> copiesByArm(Hunk hunk) {
    return alignment.arms(hunk).stream().map(Alignment.Arm::copies).toList();
  }

  /** Widens a hunk until it starts and ends at a good cut in all copies. */
  private Hunk widen(Hunk hunk, BiPredicate<Structure, Integer> isGood) {
    Hunk wide = withNeighbours(hunk);
    while (roomAbove(wide) > 0 && !atAll(wide::from, isGood)) {
      wide = withNeighbours(wide.moved(-1, 0));
    }
    while (roomBelow(wide) > 0 && !atAll(wide::to, isGood)) {
      wide = withNeighbours(wide.moved(0, 1));
    }
    return wide;
  }

  /** A hunk with those that it touches. */
  private Hunk withNeighbours(Hunk hunk) {
    Hunk joined =
        !above.isEmpty() && roomAbove(hunk) == 0 ? above.removeLast().through(hunk) : hunk;
    return !below.isEmpty() && roomBelow(joined) == 0 ? joined.through(below.pop()) : joined;
  }

  private int roomAbove(Hunk hunk) {
    return above.isEmpty() ? hunk.from(0) : above.getLast().gapTo(hunk);
  }

  private int roomBelow(Hunk hunk) {
    return below.isEmpty() ? alignment.length() - hunk.to(0) : hunk.gapTo(below.getFirst());
  }

  private static boolean isInCode(Structure structure, int cut) {
    return !structure.isInCommentOrLiteral(cut);
  }

  private Structure.Shape shape(Hunk hunk, int copy) {
    return structures.get(copy).shape(hunk.from(copy), hunk.to(copy));
  }

  private boolean atBothEnds(Hunk hunk, BiPredicate<Structure, Integer> test) {
    return atAll(hunk::from, test) && atAll(hunk::to, test);
  }

  private boolean atAll(IntUnaryOperator cut, BiPredicate<Structure, Integer> test) {
    return all(copy -> test.test(structures.get(copy), cut.applyAsInt(copy)));
  }

  private boolean all(IntPredicate holdsForCopy) {
    return IntStream.range(0, structures.size()).allMatch(holdsForCopy);
  }
}
