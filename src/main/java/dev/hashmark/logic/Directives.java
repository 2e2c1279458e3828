package dev.hashmark.logic;

import dev.hashmark.program.Node;
import dev.hashmark.program.Op;
import dev.hashmark.program.Program;
import dev.hashmark.source.CodeScanner;
import java.util.ArrayList;
import java.util.List;

/** Tells which nodes of a program count as directives, without knowing which text is live. */
public final class Directives {
  private Directives() {}

  /**
   * The nodes, with plain text in place of each directive that stands in a comment or a literal of
   * a dialect that cares. If that leaves a group open, the comment was opened in text that is never
   * live, and all directives count.
   */
  public static List<Node> of(Program program) {
    if (program.host().isEmpty() || !program.hasDirectives()) {
      return program.nodes();
    }
    CodeScanner code = new CodeScanner(program.host().get());
    List<Node> nodes = new ArrayList<>();
    int depth = 0;
    for (Node node : program.nodes()) {
      boolean text = node.isText() || code.isInside();
      if (text) {
        code.read(program.source().text(), node.start(), node.next());
      } else {
        depth += node.op() instanceof Op.If ? 1 : node.op() == Op.Edge.ENDIF ? -1 : 0;
      }
      nodes.add(
          text && !node.isText()
              ? new Node(node.line(), node.start(), node.end(), node.next(), new Op.Text(1))
              : node);
    }
    return depth == 0 ? nodes : program.nodes();
  }
}
