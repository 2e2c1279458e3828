package dev.hashmark.render.macros;

import dev.hashmark.diagnostic.Problem;
import dev.hashmark.expr.Expr;
import dev.hashmark.program.MacroHead;
import dev.hashmark.program.Node;
import dev.hashmark.program.Op;
import dev.hashmark.render.Cursor;
import dev.hashmark.render.Dialect;
import dev.hashmark.render.LineWriter;
import dev.hashmark.render.OutputBuffer;
import dev.hashmark.render.Place;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Stands in front of a dialect's writer from a file's first macro with parameters on. It collects
 * the bodies of block macros, and sends all other text through a {@link MacroFilter}.
 */
public final class MacroWriter implements LineWriter {
  /** A block macro whose {@code endmacro} has not come yet. */
  private record Open(MacroHead head, Place place, Node node, List<Expr> body) {}

  private final LineWriter writer;
  private final Dialect dialect;
  private final Cursor cursor;
  private final OutputBuffer buffer;
  private final MacroFilter filter;
  private @Nullable Open open;
  private int bodyLength;

  public MacroWriter(LineWriter writer, Dialect dialect, Parts parts) {
    this.writer = writer;
    this.dialect = dialect;
    this.cursor = parts.cursor();
    this.buffer = parts.buffer();
    this.filter = new MacroFilter(cursor, buffer, parts.scope());
  }

  @Override
  public void perform(Op op) {
    if (op instanceof Op.Macro macro) {
      start(macro);
    } else if (op == Op.Simple.END_MACRO) {
      end();
    } else {
      writer.perform(op);
    }
  }

  @Override
  public boolean forgetMacro(String name) {
    return filter.forget(name);
  }

  private void start(Op.Macro macro) {
    if (open != null) {
      throw new Problem(
          "a macro cannot be defined in the body of " + Problem.quote(open.head().name()),
          "add 'endmacro' before it");
    } else if (macro.opensBlock()) {
      open = new Open(macro.head(), cursor.place(), cursor.node(), new ArrayList<>());
    } else {
      filter.define(macro.head(), macro.body(), false);
    }
  }

  private void end() {
    Open ended = open;
    if (ended == null) {
      throw new Problem(
          "'endmacro' with no open 'macro'", "a macro whose body is on its own line needs none");
    }
    open = null;
    bodyLength = 0;
    Place place = cursor.place();
    Node node = cursor.node();
    cursor.moveTo(ended.place(), ended.node());
    filter.define(ended.head(), ended.body(), true);
    cursor.moveTo(place, node);
  }

  @Override
  public void live(Node node) {
    if (node.op() instanceof Op.Shown && !filter.isInside()) {
      filter.other(buffer.capture(() -> writer.live(node)));
    } else if (open == null) {
      filter.code(buffer.capture(() -> writer.live(node)));
    } else {
      String text = node.textIn(cursor.place().source().text());
      open.body()
          .addAll(
              node.op() instanceof Op.Text ? List.of(Expr.of(text)) : dialect.macroBodyLine(text));
      open.body().add(Expr.of("\n"));
      bodyLength += text.length() + 1;
      dead(node);
    }
  }

  @Override
  public void dead(Node node) {
    release();
    filter.other(buffer.capture(() -> writer.dead(node)));
  }

  @Override
  public void directive(Node node, OutputBuffer.Part part) {
    if (filter.isHolding()) {
      dead(node);
    } else {
      writer.directive(node, part);
    }
  }

  @Override
  public boolean isCommenting() {
    return writer.isCommenting();
  }

  @Override
  public int heldLength() {
    return writer.heldLength() + filter.heldLength() + bodyLength;
  }

  @Override
  public void release() {
    filter.code(buffer.capture(writer::release));
  }

  @Override
  public void endText() {
    filter.finish();
  }

  @Override
  public void checkClosed() {
    if (open != null) {
      cursor.moveTo(open.place(), open.node());
      throw new Problem(
          "this macro is never closed", "add 'endmacro', or put its body on this line");
    }
    endText();
    writer.checkClosed();
  }
}
