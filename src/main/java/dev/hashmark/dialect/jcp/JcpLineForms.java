package dev.hashmark.dialect.jcp;

import dev.hashmark.program.Op;
import dev.hashmark.render.Dialect;
import dev.hashmark.render.LineForms;
import dev.hashmark.source.Chars;
import dev.hashmark.source.CommentStyle;
import dev.hashmark.source.Source;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Puts {@code //$} or {@code //$$} before a line, and takes it off, where that changes no output.
 */
final class JcpLineForms implements LineForms {
  private final Dialect dialect;
  private final Markers markers;
  private final boolean preserveIndents;

  JcpLineForms(Dialect dialect, Markers markers, boolean preserveIndents) {
    this.dialect = dialect;
    this.markers = markers;
    this.preserveIndents = preserveIndents;
  }

  @Override
  public boolean isMarked(String line) {
    return marker(line) != null;
  }

  @Override
  public boolean isEscape(String line) {
    return markers.isEscape(line);
  }

  @Override
  public boolean hasMacros(String line) {
    return macros(line) > 0;
  }

  @Override
  public @Nullable String bare(String line) {
    Markers.Uncomment marker = marker(line);
    if (marker == null || marker.block()) {
      return null;
    }
    int body = Chars.indent(line);
    String bare =
        Markers.lead(line.substring(0, body), marker, marker.from() - body, preserveIndents)
            + line.substring(marker.from(), marker.to());
    Op op = parse(bare);
    boolean same =
        op.isText()
            && !(op instanceof Op.Branching && marker.verbatim())
            && !isMarked(bare)
            && !bare.endsWith("\r")
            && markers.macros().findCutter(bare) < 0
            && macros(bare) == macros(line);
    return same ? bare : null;
  }

  @Override
  public @Nullable String marked(String bare, int column, String directive) {
    CommentStyle style = markers.style();
    int body = Chars.indent(directive);
    int hash = markers.sign(directive, body, directive.length());
    String opener = hash < 0 ? style.written() : directive.substring(body, hash);
    for (int at = Math.min(column, Chars.indent(bare)); at >= 0; at--) {
      for (String sign : List.of("$", "$$")) {
        int replaced = preserveIndents ? 2 * at + opener.length() + sign.length() : at;
        String text = bare.substring(Math.min(replaced, bare.length()));
        String line = bare.substring(0, at) + opener + sign + text + style.closer();
        if (style.defuse(text).equals(text) && bare.equals(bare(line))) {
          return line;
        }
      }
    }
    return null;
  }

  @Override
  public @Nullable String hidden(String stretch) {
    return InlineParser.hide(stretch);
  }

  @Override
  public boolean coversComment(String line) {
    Markers.Uncomment marker = marker(line);
    int from = Chars.skipIndent(line, marker == null ? 0 : marker.from(), line.length());
    return markers.style().closer().isEmpty() && markers.style().opensAt(line, from, line.length());
  }

  private int macros(String line) {
    Markers.Uncomment marker = marker(line);
    return marker != null && marker.verbatim() ? 0 : markers.macros().count(line);
  }

  private Markers.@Nullable Uncomment marker(String line) {
    return markers.uncomment(line, Chars.indent(line), line.length(), true);
  }

  private Op parse(String line) {
    return dialect.parse(Source.unnamed(" " + line + "\n")).nodes().get(0).op();
  }
}
