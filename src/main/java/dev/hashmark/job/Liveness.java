package dev.hashmark.job;

import dev.hashmark.program.Node;
import dev.hashmark.program.Op;
import dev.hashmark.render.Observer;
import dev.hashmark.source.Source;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Which nodes were live in the renders of one variant. A node that a loop or an include repeats may
 * have several fates.
 */
public final class Liveness implements Observer {
  /** For each file and fate, the offsets at which nodes start. */
  private final Map<Path, Map<Fate, BitSet>> seen = new HashMap<>();

  private @Nullable Source lastSource;
  private Map<Fate, BitSet> lastFates = Map.of();

  @Override
  @SuppressWarnings(
      "ReferenceEquality") // This runs for every node, and most follow one of the same file.
  public void saw(Source source, Node node, Fate fate) {
    if (source != lastSource) {
      lastSource = source;
      lastFates = fatesOf(source.path());
    }
    starts(lastFates, fate).set(key(node));
  }

  /** Adds what another job of the same variant had live. */
  public void addAll(Liveness other) {
    other.seen.forEach(
        (file, fates) -> fates.forEach((fate, nodes) -> starts(fatesOf(file), fate).or(nodes)));
  }

  private Map<Fate, BitSet> fatesOf(Path file) {
    return seen.computeIfAbsent(file, path -> new EnumMap<>(Fate.class));
  }

  private static BitSet starts(Map<Fate, BitSet> fates, Fate fate) {
    return fates.computeIfAbsent(fate, key -> new BitSet());
  }

  /** Whether a node met a fate at least once. */
  public boolean had(Source source, Node node, Fate fate) {
    BitSet starts = seen.getOrDefault(source.path(), Map.of()).get(fate);
    return starts != null && starts.get(key(node));
  }

  /**
   * A line with conditions inside it starts where its first part does, but no node starts at its
   * end.
   */
  private static int key(Node node) {
    return node.op() instanceof Op.Branching ? node.end() : node.start();
  }

  /** For text, whether it was written; for a directive, whether the text after it was live. */
  public boolean isLive(Source source, Node node) {
    return had(source, node, Fate.LIVE) || had(source, node, Fate.COMMENTED);
  }

  public Set<Path> files() {
    return seen.keySet();
  }
}
