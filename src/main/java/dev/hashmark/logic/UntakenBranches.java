package dev.hashmark.logic;

import static java.util.Objects.requireNonNullElse;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.program.Node;
import dev.hashmark.program.Op;
import dev.hashmark.program.Program;
import dev.hashmark.source.Source;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/** Sorts the branches of a file that no variant takes by what is proved of them. */
public final class UntakenBranches {
  private final List<Diagnostic> proved = new ArrayList<>();
  private final List<Node> outermost = new ArrayList<>();
  private int possible;

  /** What is known of the branch around a node. */
  private enum Around {
    TAKEN,
    UNTAKEN,
    REPORTED
  }

  /**
   * A branch inside one that is reported is passed over, and so is one that is empty or holds only
   * an {@code error}.
   *
   * @param verdicts is asked only about branches that are not taken
   */
  public UntakenBranches(
      Program program, Predicate<Node> taken, Function<Branch, Analysis.Verdict> verdicts) {
    Source source = program.source();
    List<Node> nodes =
        Directives.of(program).stream().flatMap(node -> node.parts().stream()).toList();
    Deque<Around> open = new ArrayDeque<>();
    for (int i = 0; i < nodes.size(); i++) {
      Node node = nodes.get(i);
      if (node.op() == Op.Edge.ENDIF || (node.startsBranch() && !(node.op() instanceof Op.If))) {
        open.poll();
      }
      if (node.startsBranch()) {
        Around around = requireNonNullElse(open.peek(), Around.TAKEN);
        open.push(
            taken.test(node)
                ? Around.TAKEN
                : around == Around.REPORTED || isEmptyOrGuard(nodes, i + 1)
                    ? Around.REPORTED
                    : sort(source, node, around, verdicts.apply(Branch.arm(source, node))));
      }
    }
  }

  private Around sort(Source source, Node node, Around around, Analysis.Verdict verdict) {
    switch (verdict) {
      case NEVER -> proved.add(Analysis.neverLive(source, node));
      case UNDECIDED -> proved.add(Analysis.undecided(source, node));
      case GUARD -> {}
      case POSSIBLE -> {
        possible++;
        if (around == Around.TAKEN) {
          outermost.add(node);
        }
      }
    }
    return verdict == Analysis.Verdict.POSSIBLE ? Around.UNTAKEN : Around.REPORTED;
  }

  private static boolean isEmptyOrGuard(List<Node> nodes, int from) {
    for (Node node : nodes.subList(from, nodes.size())) {
      Op op = node.op();
      if (!op.fails()) {
        return op == Op.Edge.ENDIF || op instanceof Op.Else || op instanceof Op.Elif;
      }
    }
    return false;
  }

  /** A warning for each branch that can never be live, or is left undecided. */
  public List<Diagnostic> warnings() {
    return proved;
  }

  /** The branches that some values may take, less those inside another such. */
  public List<Node> outermost() {
    return outermost;
  }

  /** How many branches some values may take. */
  public int count() {
    return possible;
  }
}
