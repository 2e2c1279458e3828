package dev.hashmark.variant;

import dev.hashmark.dialect.Syntax;
import dev.hashmark.source.Chars;
import dev.hashmark.source.Source;
import dev.hashmark.tree.CommentStyle;
import dev.hashmark.tree.Markers;
import dev.hashmark.tree.Op;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The two forms of a text line that give the same output: bare, and behind an uncomment marker. */
final class LineForms {
  private final Syntax syntax;
  private final Markers markers;
  private final boolean preserveIndents;

  LineForms(Syntax syntax, boolean preserveIndents) {
    this.syntax = syntax;
    this.markers = syntax.markers();
    this.preserveIndents = preserveIndents;
  }

  static int indent(String line) {
    return Chars.skipIndent(line, 0, line.length());
  }

  static boolean isBlank(String line) {
    return indent(line) == line.length();
  }

  boolean isMarked(String line) {
    return marker(line) != null;
  }

  boolean hasMacros(String line) {
    return macros(line) > 0;
  }

  /** The bare form of a marked line, or null if it would not mean the same. */
  @Nullable String bare(String line) {
    Markers.Uncomment marker = marker(line);
    if (marker == null || marker.block()) {
      return null;
    }
    int body = indent(line);
    String bare =
        Markers.lead(line.substring(0, body), marker, marker.from() - body, preserveIndents)
            + line.substring(marker.from(), marker.to());
    boolean same =
        parse(bare).isText()
            && !isMarked(bare)
            && !bare.endsWith("\r")
            && markers.macros().findCutter(bare) < 0
            && macros(bare) == macros(line);
    return same ? bare : null;
  }

  /**
   * The marked form of a bare line, or null if it has none. It depends on nothing but the
   * arguments, which is why switching there and back restores every byte.
   *
   * @param column where the marker goes, if the line is indented that far
   */
  @Nullable String marked(String bare, int column) {
    CommentStyle style = markers.style();
    for (int at = Math.min(column, indent(bare)); at >= 0; at--) {
      for (String sign : List.of("$", "$$")) {
        int replaced = preserveIndents ? 2 * at + style.written().length() + sign.length() : at;
        String text = bare.substring(Math.min(replaced, bare.length()));
        String line = bare.substring(0, at) + style.written() + sign + text + style.closer();
        if (style.defuse(text).equals(text) && bare.equals(bare(line))) {
          return line;
        }
      }
    }
    return null;
  }

  /** Whether an editor takes the line for a comment in both of its forms. */
  boolean coversComment(String line) {
    Markers.Uncomment marker = marker(line);
    int from = Chars.skipIndent(line, marker == null ? 0 : marker.from(), line.length());
    return markers.style().closer().isEmpty() && markers.style().opensAt(line, from, line.length());
  }

  private int macros(String line) {
    Markers.Uncomment marker = marker(line);
    return marker != null && marker.verbatim() ? 0 : markers.macros().count(line);
  }

  private Markers.@Nullable Uncomment marker(String line) {
    return markers.uncomment(line, indent(line), line.length(), true);
  }

  private Op parse(String line) {
    return syntax.parse(Source.of(Path.of(""), "", " " + line + "\n")).nodes().get(0).op();
  }
}
