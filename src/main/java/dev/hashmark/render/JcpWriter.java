package dev.hashmark.render;

import dev.hashmark.expr.MacroExpander;
import dev.hashmark.source.Chars;
import dev.hashmark.source.Lines;
import dev.hashmark.tree.CommentStyle;
import dev.hashmark.tree.Markers;
import dev.hashmark.tree.Node;
import dev.hashmark.tree.Op;

/** JCP's text lines: macros, uncommenting, tail cutters, kept lines, and one kind of line end. */
final class JcpWriter extends LineWriter {
  private final Markers markers;
  private final CommentStyle style;
  private final MappedText block = new MappedText(0);
  private final StringBuilder expanded = new StringBuilder(128);

  /** Whether no setting bears on how a marker is cut out. */
  private final boolean isUsual;

  private boolean holding;
  private int blockIndent;
  private boolean commenting;

  JcpWriter(FileScope context, Markers markers) {
    super(context);
    this.markers = markers;
    this.style = markers.style();
    this.isUsual =
        style == CommentStyle.SLASH_SLASH
            && !options.preserveIndents()
            && context.extensions().isEmpty();
  }

  @Override
  void commentNext() {
    commenting = true;
  }

  @Override
  boolean isCommenting() {
    return commenting;
  }

  @Override
  void checkSize() {
    options.limits().checkSize(buffers.length() + (holding ? block.length() : 0), "the output");
  }

  @Override
  void live(Node node) {
    if (node.op() == Op.Marked.LINE) {
      marked(node);
      return;
    }
    release();
    String run = source().substring(node.start(), node.next());
    if (!commenting && options.eol().equals("\n") && node.isTerminated() && run.indexOf('\r') < 0) {
      buffers.current().fromOnwards(context.place(), node.line()).append(run);
    } else {
      eachLine(node, run, true);
    }
  }

  @Override
  void dead(Node node) {
    release();
    if (options.keepLines()) {
      eachLine(node, source().substring(node.start(), node.next()), false);
    }
  }

  private void eachLine(Node node, String run, boolean live) {
    // The run alone cannot tell whether a CR in it ends a line, but its number of lines can.
    Lines lines = node.lineCount() == 1 ? null : Lines.jcp(run);
    for (int i = 0; i < node.lineCount(); i++) {
      String line =
          lines != null && lines.advance()
              ? lines.content()
              : run.substring(0, node.end() - node.start());
      StringBuilder out = buffers.current().from(context.place(), node.line() + i);
      if (live) {
        plain(out, line);
      } else {
        comment(out, "JCP> ", line);
      }
      out.append(i + 1 < node.lineCount() ? options.eol() : ending(node));
      checkSize();
    }
  }

  @Override
  void directive(Node node, int buffer) {
    if (options.keepLines()) {
      String text = source();
      int body = Chars.skipIndent(text, node.start(), node.end());
      int name = markers.sign(text, body, node.end()) + 1;
      StringBuilder out =
          buffers.part(buffer).from(context.place(), node.line()).append(text, node.start(), body);
      comment(out, "JCP! ", text.substring(name, markers.closer(text, name, node.end())));
      out.append(ending(node));
    }
  }

  /** Kept in one piece: the JIT compiler then compiles it on its own, and so much sooner. */
  private void marked(Node node) {
    String written = source().substring(node.start(), node.end());
    int body = Chars.skipIndent(written, 0, written.length());
    Markers.Uncomment marker = markers.uncomment(written, body, written.length(), true);
    if (marker != null && marker.verbatim()) {
      uncover(node, written, body, marker);
      return;
    }
    expanded.setLength(0);
    boolean inert = MacroExpander.expand(written, markers.macros(), context, expanded);
    // Most lines are done here, with no string made of them and no second search for markers.
    boolean settled =
        marker == null
            ? !commenting && (written.indexOf('-') < 0 || markers.macros().findCutter(written) < 0)
            : !marker.block();
    if (inert && settled && isUsual && !holding) {
      if (marker != null) {
        expanded.delete(body, marker.from());
      }
      buffers.current().from(context.place(), node.line()).append(expanded).append(ending(node));
      return;
    }
    String text = expanded.toString();
    marker = markers.uncomment(text, body, text.length(), false);
    if (marker != null) {
      uncover(node, text, body, marker);
    } else {
      release();
      int cutter = markers.macros().findCutter(text);
      StringBuilder out = buffers.current().from(context.place(), node.line());
      plain(out, cutter < 0 ? text : text.substring(0, cutter));
      out.append(ending(node));
    }
  }

  private void uncover(Node node, String text, int body, Markers.Uncomment marker) {
    String lead =
        Markers.lead(
            text.substring(0, body), marker, marker.from() - body, options.preserveIndents());
    String line = lead.concat(text.substring(marker.from(), marker.to()));
    if (marker.block()) {
      blockIndent = holding ? blockIndent : body;
      holding = true;
      block.from(context.place(), node.line()).append(line).append(ending(node));
    } else {
      release();
      String processed =
          context.extensions().isEmpty() ? null : context.extensions().process(context, line, body);
      buffers
          .current()
          .from(context.place(), node.line())
          .append(processed == null ? line : processed)
          .append(ending(node));
    }
  }

  @Override
  void release() {
    if (holding) {
      holding = false;
      releaseBlock();
    }
  }

  private void releaseBlock() {
    String text = block.toString();
    String ending = text.endsWith(options.eol()) ? options.eol() : "";
    String processed =
        context
            .extensions()
            .process(context, text.substring(0, text.length() - ending.length()), blockIndent);
    if (processed == null) {
      buffers.current().append(block);
    } else {
      buffers.current().from(block.originAt(0)).append(processed).append(ending);
    }
    block.truncate(0);
  }

  private void plain(StringBuilder out, String line) {
    if (commenting) {
      comment(out, "", line);
      commenting = false;
    } else {
      out.append(line);
    }
  }

  private void comment(StringBuilder out, String tag, String text) {
    out.append(style.written()).append(tag).append(style.defuse(text)).append(style.closer());
  }

  private String ending(Node node) {
    return node.isTerminated() || !options.careForLastEol() ? options.eol() : "";
  }
}
