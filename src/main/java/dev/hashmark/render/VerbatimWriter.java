package dev.hashmark.render;

import dev.hashmark.tree.Node;
import dev.hashmark.tree.Op;

/** Lines keep their own endings, and with keepLines a dropped line leaves just its ending. */
final class VerbatimWriter extends LineWriter {
  VerbatimWriter(FileScope context) {
    super(context);
  }

  @Override
  void live(Node node) {
    StringBuilder out = buffers.current().fromOnwards(context.place(), node.line());
    if (node.op() instanceof Op.Substitute substitute) {
      out.append(substitute.text()).append(source(), node.end(), node.next());
    } else {
      out.append(source().substring(node.start(), node.next()));
    }
  }

  @Override
  void dead(Node node) {
    if (options.keepLines()) {
      StringBuilder out = buffers.current().fromOnwards(context.place(), node.line());
      String text = source();
      for (int i = node.start(); i < node.next(); i++) {
        if (text.charAt(i) == '\n' || text.charAt(i) == '\r') {
          out.append(text.charAt(i));
        }
      }
    }
  }

  @Override
  void directive(Node node, int buffer) {
    dead(node);
  }
}
