package dev.hashmark.dialect.andariel;

import dev.hashmark.diagnostic.Failure;
import dev.hashmark.diagnostic.Problem;
import dev.hashmark.diagnostic.Severity;
import dev.hashmark.program.Node;
import dev.hashmark.program.Op;
import dev.hashmark.render.Cursor;
import dev.hashmark.render.MappedText;
import dev.hashmark.render.Origin;
import dev.hashmark.render.OutputBuffer;
import dev.hashmark.render.Place;
import dev.hashmark.render.VerbatimWriter;
import dev.hashmark.source.Chars;
import dev.hashmark.source.CommentStyle;
import dev.hashmark.source.Lines;
import java.io.Reader;
import org.jspecify.annotations.Nullable;

/**
 * Writes Andariel's lines. At the end of a {@code comment} or {@code uncomment} section, it
 * rewrites the lines that the section gave.
 */
final class AndarielWriter extends VerbatimWriter {
  private record Open(Op.Recomment mode, Place place, Node node, int offset) {}

  private final Cursor cursor;
  private final OutputBuffer output;
  private final boolean openInIncluder;
  private @Nullable Open open;
  private boolean seekingCloser;

  AndarielWriter(Parts parts) {
    super(parts);
    this.cursor = parts.cursor();
    this.output = parts.buffer();
    this.openInIncluder = parts.includer() instanceof AndarielWriter includer && includer.isOpen();
  }

  @Override
  public void perform(Op op) {
    if (op instanceof Op.Recomment mode) {
      open(mode);
    } else {
      close(op == Op.Simple.END_UNCOMMENT);
    }
  }

  private boolean isOpen() {
    return open != null || openInIncluder;
  }

  private void open(Op.Recomment mode) {
    if (isOpen()) {
      throw new Problem("a 'comment' or 'uncomment' is already open");
    }
    open = new Open(mode, cursor.place(), cursor.node(), output.current().length());
  }

  private void close(boolean uncommentOnly) {
    Open closing = open;
    if (closing == null) {
      throw new Problem("no 'comment' or 'uncomment' is open in this file");
    } else if (uncommentOnly && !closing.mode().uncomment()) {
      throw new Problem("'enduncomment' cannot end a 'comment'", "write 'endcomment'");
    }
    open = null;
    CommentStyle style = closing.mode().style();
    MappedText buffer = output.current();
    MappedText.Reader origins = buffer.new Reader(closing.offset());
    String text = buffer.chars().subSequence(closing.offset(), buffer.length()).toString();
    MappedText changed = new MappedText(text.length());
    for (Lines lines = Lines.anyEnding(text); lines.advance(); ) {
      Origin origin = origins.at(closing.offset() + lines.start());
      String line = lines.content();
      if (Chars.skipBlanks(line, 0, line.length()) < line.length()) {
        line = closing.mode().uncomment() ? uncomment(line, style) : comment(line, style, origin);
      }
      changed.from(origin).append(line).append(lines.ending());
    }
    if (seekingCloser) {
      throw new Problem(
          "a comment that is being uncommented has no " + Problem.quote(style.closer()));
    }
    buffer.truncate(closing.offset());
    buffer.append(changed);
  }

  @Override
  public void checkClosed() {
    if (open != null) {
      cursor.moveTo(open.place(), open.node());
      throw cursor.failure(new Problem("this is never ended", "add 'endcomment'"));
    }
  }

  private static String comment(String line, CommentStyle style, Origin origin) {
    if (!style.closer().isEmpty() && line.contains(style.closer())) {
      String cause =
          "this line cannot be commented out, because it holds " + Problem.quote(style.closer());
      throw new Failure(
          origin.diagnostic(
              Severity.ERROR,
              new Problem(cause, "name a style with no closer, such as slash-slash")));
    }
    return style.written() + line + style.closer();
  }

  private String uncomment(String line, CommentStyle style) {
    String indent = "";
    String rest = line;
    if (!seekingCloser) {
      int at = Chars.skipBlanks(line, 0, line.length());
      int after = at + style.opener().length();
      if (!style.opensAt(line, at, line.length())) {
        return line;
      } else if (style == CommentStyle.REM
          && after < line.length()
          && !Chars.isBlank(line.charAt(after++))) {
        return line;
      }
      indent = line.substring(0, at);
      rest = line.substring(after);
    }
    int closer = rest.indexOf(style.closer());
    seekingCloser = closer < 0;
    return seekingCloser
        ? indent + rest
        : indent + rest.substring(0, closer) + rest.substring(closer + style.closer().length());
  }
}
