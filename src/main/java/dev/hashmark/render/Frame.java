package dev.hashmark.render;

import dev.hashmark.program.Node;
import dev.hashmark.program.Program;
import org.jspecify.annotations.Nullable;

/** A file on the interpreter's stack of includes, and the index of its next node. */
final class Frame {
  final Node[] nodes;
  final @Nullable Frame includer;
  Place place;
  int next;

  Frame(Program program, Place place, @Nullable Frame includer) {
    this.nodes = program.nodes().toArray(new Node[0]);
    this.place = place;
    this.includer = includer;
  }
}
