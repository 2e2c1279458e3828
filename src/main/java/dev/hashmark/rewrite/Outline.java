package dev.hashmark.rewrite;

import dev.hashmark.program.Node;
import dev.hashmark.program.Op;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Nodes as a tree of groups of branches. */
sealed interface Outline {
  /** A node that is no part of a group's frame. */
  record Leaf(Node node) implements Outline {}

  /** From an {@code if} to its {@code endif}. */
  record Group(List<Arm> arms, Node end) implements Outline {}

  /** A branch: its directive, and what follows that. */
  record Arm(Node directive, List<Outline> body) {}

  /**
   * Gives nothing if a group starts or ends in another file. {@code opOf} gives what a node does in
   * the pass that matters.
   */
  static Optional<List<Outline>> of(List<Node> nodes, Function<Node, Op> opOf) {
    List<Outline> top = new ArrayList<>();
    Deque<List<Arm>> open = new ArrayDeque<>();
    for (Node node : nodes) {
      Op op = opOf.apply(node);
      boolean divides = op instanceof Op.Elif || op instanceof Op.Else;
      if (op instanceof Op.If) {
        open.push(new ArrayList<>(List.of(new Arm(node, new ArrayList<>()))));
      } else if (open.isEmpty() && (divides || op == Op.Edge.ENDIF)) {
        return Optional.empty();
      } else if (divides) {
        open.element().add(new Arm(node, new ArrayList<>()));
      } else {
        Outline item = op == Op.Edge.ENDIF ? new Group(open.pop(), node) : new Leaf(node);
        (open.isEmpty() ? top : open.element().get(open.element().size() - 1).body()).add(item);
      }
    }
    return open.isEmpty() ? Optional.of(top) : Optional.empty();
  }
}
