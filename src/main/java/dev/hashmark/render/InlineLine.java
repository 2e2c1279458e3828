package dev.hashmark.render;

import dev.hashmark.diagnostic.Limits;
import dev.hashmark.program.Node;
import dev.hashmark.program.Op;
import dev.hashmark.source.Chars;
import java.util.List;

/**
 * Puts together the output of an {@link Op.Inline} line. If only directives and blanks are live in
 * it, it is dropped.
 */
final class InlineLine {
  private final Place place;
  private final Limits limits;
  private final Node line;
  private final boolean onlyAnInclude;
  private final MappedText out;
  private boolean kept;
  private boolean ended;

  InlineLine(Place place, Node line, List<Node> parts, Limits limits) {
    this.place = place;
    this.limits = limits;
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
  boolean writeTo(MappedText output) {
    if (kept) {
      if (!ended) {
        append().append(source(), line.end(), line.next());
      }
      output.append(out);
    }
    return kept;
  }

  private void keep() {
    kept = true;
    limits.checkSize(out.length(), "the output");
  }

  private StringBuilder append() {
    return out.from(place, line.line());
  }

  private boolean isBlank(Node part) {
    return Chars.skipBlanks(source(), part.start(), part.end()) == part.end();
  }

  private String source() {
    return place.source().text();
  }
}
