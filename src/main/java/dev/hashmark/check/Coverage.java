package dev.hashmark.check;

import static java.util.Objects.requireNonNull;

import dev.hashmark.job.Liveness;
import dev.hashmark.program.Node;
import dev.hashmark.program.Program;
import java.util.List;
import java.util.Map;

/** Which variants have which parts of a file live. The variants come in their declared order. */
record Coverage(Program program, Map<String, Liveness> variants) {
  List<String> liveIn(Node node) {
    return variants.keySet().stream()
        .filter(
            name ->
                (node.isText() ? List.of(node) : node.parts())
                    .stream()
                        .anyMatch(
                            part ->
                                requireNonNull(variants.get(name)).isLive(program.source(), part)))
        .toList();
  }

  /** Whether any variant has the file. */
  boolean isRead() {
    return variants.values().stream()
        .anyMatch(live -> live.files().contains(program.source().path()));
  }
}
