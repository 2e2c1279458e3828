package dev.hashmark.render;

import dev.hashmark.source.Chars;
import dev.hashmark.tree.Node;
import dev.hashmark.tree.Op;
import java.util.List;

/** Puts together one line that has directives among its text. */
final class InlineLine {
  private final FileScope context;
  private final Node line;
  private final boolean onlyAnInclude;
  private final MappedText out;
  private boolean kept;
  private boolean ended;

  InlineLine(FileScope context, Node line, List<Node> parts) {
    this.context = context;
    this.line = line;
    this.out = new MappedText(line.next() - line.start());
    List<Node> content =
        parts.stream().filter(part -> !part.op().isText() || !isBlank(part)).limit(2).toList();
    this.onlyAnInclude = content.size() == 1 && content.get(0).op() instanceof Op.Insert;
  }

  void fragment(Node part) {
    if (!onlyAnInclude) {
      append().append(source(), part.start(), part.end());
      kept |= !isBlank(part);
    }
  }

  void echo(String value) {
    append().append(value);
    keep();
  }

  void insert(MappedText lines) {
    CharSequence text = lines.chars();
    int end = text.length();
    end -= end > 0 && text.charAt(end - 1) == '\n' ? 1 : 0;
    end -= end > 0 && text.charAt(end - 1) == '\r' ? 1 : 0;
    if (onlyAnInclude) {
      ended = end < text.length();
    } else {
      lines.truncate(end);
    }
    out.append(lines);
    if (!onlyAnInclude || lines.length() > 0) {
      keep();
    }
  }

  /** Writes the line, or returns false if it is dropped. */
  boolean finish() {
    if (kept) {
      if (!ended) {
        append().append(source(), line.end(), line.next());
      }
      context.buffers().current().append(out);
    }
    return kept;
  }

  private void keep() {
    kept = true;
    context.limits().checkSize(out.length(), "the output");
  }

  private StringBuilder append() {
    return out.from(context.place(), line.line());
  }

  private boolean isBlank(Node part) {
    return Chars.skipBlanks(source(), part.start(), part.end()) == part.end();
  }

  private String source() {
    return context.place().source().text();
  }
}
