package dev.hashmark.dialect.jcp;

import dev.hashmark.expr.MacroSyntax;
import dev.hashmark.render.MappedText;
import dev.hashmark.render.TextCutter;
import dev.hashmark.source.Chars;

/**
 * Removes the lines that start with a JCP marker from an output, for {@code
 * keepComments=remove_jcp_only}.
 */
final class MarkerRemover {
  private MarkerRemover() {}

  static MappedText removeMarkers(MappedText mapped, Markers markers) {
    TextCutter cutter = new TextCutter(mapped);
    String text = cutter.text();
    int at = 0;
    while (at < text.length()) {
      if (Character.isWhitespace(text.charAt(at))) {
        at++;
      } else if (isMarker(text, at, markers)) {
        at = cutter.cut(at, cutter.lineEnd(at));
      } else {
        at = text.startsWith("/*", at) ? cutter.commentEnd(at) : cutter.lineEnd(at);
      }
    }
    return cutter.finish();
  }

  private static boolean isMarker(String text, int at, Markers markers) {
    if (!markers.style().opensAt(text, at, text.length())) {
      return false;
    }
    int after = markers.style().afterOpener(text, at, text.length());
    int sign =
        markers.macros() == MacroSyntax.SPACED
            ? Chars.skip(text, after, text.length(), c -> c == ' ')
            : after;
    return text.startsWith("#", sign)
        || text.startsWith("$", sign)
        || text.startsWith("JCP! ", after)
        || text.startsWith("JCP> ", after);
  }
}
