package dev.hashmark.render;

import dev.hashmark.tree.Node;

/** Writes whole lines into the buffers, in a dialect's way. The context stands at the node. */
abstract sealed class LineWriter permits JcpWriter, VerbatimWriter {
  final FileScope context;
  final RenderOptions options;
  final Buffers buffers;

  LineWriter(FileScope context) {
    this.context = context;
    this.options = context.options();
    this.buffers = context.buffers();
  }

  abstract void live(Node node);

  abstract void dead(Node node);

  /** A directive has run. {@code buffer} is the one that was selected before it did. */
  abstract void directive(Node node, int buffer);

  /** Writes what was being held back. */
  void release() {}

  void commentNext() {}

  boolean isCommenting() {
    return false;
  }

  void checkSize() {
    options.limits().checkSize(buffers.length(), "the output");
  }

  final String source() {
    return context.place().source().text();
  }
}
