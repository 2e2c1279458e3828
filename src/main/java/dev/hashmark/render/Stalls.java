package dev.hashmark.render;

import static java.util.Objects.requireNonNull;

import dev.hashmark.expr.Value;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Finds a loop that can never end, because a round of it changed nothing. A slow body would
 * otherwise take minutes to reach the limit on rounds.
 */
final class Stalls {
  /**
   * All that the next round can depend on, and the length of the output, which has its own limit.
   */
  private record State(
      Frame frame,
      int index,
      long movingReads,
      long length,
      Map<String, Value> locals,
      Map<String, Optional<Value>> changes) {}

  private final FileScope context;
  private long nextLook;

  /** By their depth of blocks, the loops that have started a round since the last look began. */
  private final Map<Integer, State> watched = new HashMap<>();

  private int looksLeft;

  Stalls(FileScope context) {
    this.context = context;
  }

  /**
   * It looks at a few hundred rounds each time that their number has doubled, which costs next to
   * nothing.
   */
  void roundStarts(long rounds, Frame frame, int index, int depth) {
    if (nextLook == 0) {
      nextLook = rounds + 1024;
    } else if (rounds >= nextLook) {
      nextLook = 2 * rounds;
      looksLeft = 256;
      watched.clear();
    }
    if (looksLeft == 0) {
      return;
    }
    looksLeft--;
    Variables variables = context.variables();
    State now =
        new State(
            frame,
            index,
            context.ledger().movingReads(),
            context.buffers().length(),
            Map.copyOf(variables.locals()),
            Map.copyOf(variables.changes()));
    watched.keySet().removeIf(inner -> inner > depth);
    State before = watched.put(depth, now);
    if (before != null && isSame(before, now)) {
      throw context.limits().endlessLoop();
    }
  }

  private static boolean isSame(State before, State now) {
    return before.frame() == now.frame()
        && before.index() == now.index()
        && before.movingReads() == now.movingReads()
        && before.length() == now.length()
        && before.locals().size() == now.locals().size()
        && before.changes().keySet().equals(now.changes().keySet())
        && now.locals().entrySet().stream()
            .allMatch(local -> local.getValue().sameAs(before.locals().get(local.getKey())))
        && now.changes().entrySet().stream()
            .allMatch(
                global ->
                    isSame(
                        global.getValue(), requireNonNull(before.changes().get(global.getKey()))));
  }

  private static boolean isSame(Optional<Value> one, Optional<Value> other) {
    return one.isPresent() ? one.get().sameAs(other.orElse(null)) : other.isEmpty();
  }
}
