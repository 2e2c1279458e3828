package dev.hashmark.render;

import dev.hashmark.tree.Node;
import dev.hashmark.tree.Program;
import org.jspecify.annotations.Nullable;

/** One reading of a file, and how far it has got. */
final class Frame {
  final Program program;
  final Node[] nodes;
  final @Nullable Frame includer;
  Place place;
  int next;

  Frame(Program program, Place place, @Nullable Frame includer) {
    this.program = program;
    this.nodes = program.nodes().toArray(new Node[0]);
    this.place = place;
    this.includer = includer;
  }
}
