package dev.hashmark.render;

import dev.hashmark.program.Node;
import dev.hashmark.program.Op;
import dev.hashmark.source.Source;
import java.util.ArrayList;
import java.util.List;

/** Joins the live parts of an {@link Op.Branching} line. */
final class LiveParts {
  private final Node line;
  private final String source;
  private final StringBuilder text = new StringBuilder();
  private final List<Columns.Cut.Piece> pieces = new ArrayList<>();

  LiveParts(Node line, Source source) {
    this.line = line;
    this.source = source.text();
  }

  void add(Node part) {
    String given = part.textIn(source);
    // Hidden text ends where its comment's closer starts.
    int end = part.op() instanceof Op.Substitute ? part.end() - "*/".length() : part.end();
    if (!given.isEmpty()) {
      pieces.add(new Columns.Cut.Piece(text.length(), end - given.length() - line.start()));
    }
    text.append(given);
  }

  Columns.Cut cut() {
    return new Columns.Cut(text.toString(), pieces);
  }
}
