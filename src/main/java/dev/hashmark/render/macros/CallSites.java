package dev.hashmark.render.macros;

import dev.hashmark.program.Node;
import dev.hashmark.program.Op;
import dev.hashmark.render.Columns;
import dev.hashmark.render.Origin;
import dev.hashmark.render.Place;
import dev.hashmark.source.Chars;
import dev.hashmark.source.Lines;
import dev.hashmark.source.Source;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds where calls stand in their source lines. The calls of one line must be asked for from left
 * to right.
 */
final class CallSites {
  /** How many mentions of a macro's name are tried before the first is taken for the call. */
  private static final int MOST_TRIES = 8;

  /** The line of a call, and the part of it from the call on. */
  record Site(Origin origin, Node line, Node call) {}

  private final IdentityHashMap<Source, List<Node>> lines = new IdentityHashMap<>();
  private @Nullable Origin last;
  private String lineText = "";
  private int searched;

  /**
   * Starts the next search at the beginning of its line, as a loop may write one line many times.
   */
  void restart() {
    last = null;
  }

  /**
   * {@code call} is the call's text, which may differ from the source's where a value was put in.
   */
  Site find(Origin origin, String name, String call) {
    Place place = origin.place();
    List<Node> all = lines.computeIfAbsent(place.source(), CallSites::linesOf);
    Node line = all.get(Math.min(origin.line(), all.size()) - 1);
    if (last == null || last.line() != origin.line()) {
      lineText =
          place.columns() instanceof Columns.Cut cut
              ? cut.text()
              : place.source().text().substring(line.start(), line.end());
      searched = 0;
    }
    last = origin;
    int at = search(name, call);
    int column = place.columns() instanceof Columns.Cut cut ? cut.sourceColumn(at) : at;
    return new Site(
        new Origin(place.with(new Columns.Call(name, column)), origin.line()),
        line,
        new Node(origin.line(), line.start() + column, line.end(), line.next(), line.op()));
  }

  private int search(String name, String call) {
    int first = lineText.indexOf(name, searched);
    int at = first;
    for (int tries = 0; at >= 0 && tries < MOST_TRIES; tries++) {
      int length = Math.min(call.length(), lineText.length() - at);
      if (lineText.regionMatches(at, call, 0, length)
          && (at == 0 || !isJoined(lineText.charAt(at - 1)))) {
        searched = at + length;
        return at;
      }
      at = lineText.indexOf(name, at + 1);
    }
    searched = first < 0 ? lineText.length() : first + 1;
    return first < 0 ? Chars.indent(lineText) : first;
  }

  private static boolean isJoined(char before) {
    return Chars.isWordPart(before) || before == '.' || before == '"';
  }

  private static List<Node> linesOf(Source source) {
    List<Node> nodes = new ArrayList<>();
    for (Lines line = Lines.anyEnding(source.text()); line.advance(); ) {
      nodes.add(new Node(line.number(), line.start(), line.end(), line.next(), Op.Marked.LINE));
    }
    return nodes;
  }
}
