package dev.hashmark.check;

import static java.util.Objects.requireNonNull;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Severity;
import dev.hashmark.program.Node;
import dev.hashmark.program.Op;
import dev.hashmark.program.Program;
import dev.hashmark.source.Chars;
import dev.hashmark.source.Source;
import dev.hashmark.variant.Liveness;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;

/** Which variants have which parts of a file live. The variants come in their declared order. */
record Coverage(Program program, Map<String, Liveness> variants) {
  static boolean isBranch(Node node) {
    return node.op() instanceof Op.If
        || node.op() instanceof Op.Elif
        || node.op() instanceof Op.Else;
  }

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

  /**
   * Warns of each branch that no variant takes. It passes over the branches inside such a one, and
   * over one that holds only an {@code error}.
   */
  List<Diagnostic> untaken() {
    Source source = program.source();
    if (variants.values().stream().noneMatch(live -> live.files().contains(source.path()))) {
      return List.of(
          Diagnostic.warning(
              source.name(), "no variant has this file, so it is never checked", ""));
    }
    List<Node> nodes = program.nodes().stream().flatMap(node -> node.parts().stream()).toList();
    List<Diagnostic> warnings = new ArrayList<>();
    Deque<Boolean> taken = new ArrayDeque<>();
    for (int i = 0; i < nodes.size(); i++) {
      Node node = nodes.get(i);
      if (node.op() == Op.Edge.ENDIF || (isBranch(node) && !(node.op() instanceof Op.If))) {
        taken.poll();
      }
      if (isBranch(node)) {
        boolean live = !liveIn(node).isEmpty();
        if (!live && !Boolean.FALSE.equals(taken.peek()) && !isEmptyOrGuard(nodes, i + 1)) {
          int at = Chars.skipBlanks(source.text(), node.start(), node.end());
          warnings.add(
              source.diagnostic(
                  Severity.WARNING,
                  at,
                  "no variant takes this branch, so it is never checked",
                  ""));
        }
        taken.push(live);
      }
    }
    return warnings;
  }

  private static boolean isEmptyOrGuard(List<Node> nodes, int from) {
    for (Node node : nodes.subList(from, nodes.size())) {
      Op op = node.op();
      if (!(op instanceof Op.Fail)
          && !(op instanceof Op.Say say && say.severity() == Severity.ERROR)) {
        return op == Op.Edge.ENDIF || op instanceof Op.Else || op instanceof Op.Elif;
      }
    }
    return false;
  }
}
