package dev.hashmark.render;

import static java.util.Objects.requireNonNull;

import dev.hashmark.diagnostic.Limits;
import dev.hashmark.expr.Value;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Finds a loop that can never end, because a round of it changed nothing. A slow body would
 * otherwise take minutes to reach the limit on rounds.
 */
final class EndlessLoopDetector {
  /**
   * All that a round can depend on. A loop whose output grows is not the same twice, and meets the
   * size limit instead.
   */
  private record State(
      Frame frame,
      int index,
      long volatileReads,
      long length,
      Map<String, Value> locals,
      Map<String, Optional<Value>> changes) {}

  private final Variables variables;
  private final OutputBuffer buffer;
  private final Ledger ledger;
  private final Limits limits;
  private long nextSample;

  /** The state at the start of each open loop's last sampled round, by the loop's depth. */
  private final Map<Integer, State> watched = new HashMap<>();

  private int samplesLeft;

  EndlessLoopDetector(Variables variables, OutputBuffer buffer, Ledger ledger, Limits limits) {
    this.variables = variables;
    this.buffer = buffer;
    this.ledger = ledger;
    this.limits = limits;
  }

  /**
   * Counts a round of the loop at a node of a frame, inside {@code depth} blocks. Comparing states
   * is slow, so only 256 rounds are sampled each time that the count has doubled.
   */
  void roundStarts(Frame frame, int index, int depth) {
    long rounds = ledger.countRound(limits);
    if (nextSample == 0) {
      nextSample = rounds + 1024;
    } else if (rounds >= nextSample) {
      nextSample = 2 * rounds;
      samplesLeft = 256;
      watched.clear();
    }
    if (samplesLeft == 0) {
      return;
    }
    samplesLeft--;

    State now =
        new State(
            frame,
            index,
            ledger.volatileReads(),
            buffer.length(),
            Map.copyOf(variables.locals()),
            Map.copyOf(variables.changes()));
    watched.keySet().removeIf(inner -> inner > depth);
    State before = watched.put(depth, now);
    if (before != null && isSame(before, now)) {
      throw limits.endlessLoop();
    }
  }

  private static boolean isSame(State before, State now) {
    return before.frame() == now.frame()
        && before.index() == now.index()
        && before.volatileReads() == now.volatileReads()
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
