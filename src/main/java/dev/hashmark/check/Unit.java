package dev.hashmark.check;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Problem;
import dev.hashmark.diagnostic.Severity;
import dev.hashmark.render.Columns;
import dev.hashmark.render.Origin;
import dev.hashmark.render.Output;
import dev.hashmark.render.Place;
import dev.hashmark.source.Chars;
import dev.hashmark.source.Lines;
import dev.hashmark.source.Source;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import javax.tools.SimpleJavaFileObject;
import org.jspecify.annotations.Nullable;

/** A Java source in memory, which can say where each of its characters came from. */
final class Unit extends SimpleJavaFileObject {
  /** Aligning two lines takes the square of their length. */
  private static final int LONGEST_ALIGNED = 2000;

  private final String text;
  private final IntFunction<Origin> origins;

  private final Output.@Nullable Renamed renamed;

  private Unit(
      Path path, String text, IntFunction<Origin> origins, Output.@Nullable Renamed renamed) {
    super(path.toUri(), Kind.SOURCE);
    this.text = text;
    this.origins = origins;
    this.renamed = renamed;
  }

  /** {@code path} is where a build would write the text. */
  static Unit rendered(Path path, Output output) {
    return new Unit(path, output.text().toString(), output.text()::originAt, output.renamed());
  }

  static Unit plain(Source source) {
    Place place = Place.of(source, null);
    return new Unit(
        source.path(),
        source.text(),
        offset -> new Origin(place, source.positionOf(offset).line()),
        null);
  }

  @Override
  public String getCharContent(boolean ignoreEncodingErrors) {
    return text;
  }

  boolean isModule() {
    return isNameCompatible("module-info", Kind.SOURCE);
  }

  /** A place in a source. {@code text} is that of its line, and the column counts from 1. */
  record Spot(Origin origin, String text, int column) {
    Finding finding(String message) {
      String said =
          origin.place().columns() instanceof Columns.Call call
              ? message.replaceFirst(
                  "(?m)$",
                  Matcher.quoteReplacement(
                      ", in the expansion of the macro " + Problem.quote(call.macro())))
              : message;
      return new Finding(
          origin.diagnostic(Severity.ERROR, column, text, said, null),
          origin.place().source().name(),
          origin.line());
    }
  }

  /** An error at an offset of this text, placed in the source that the text came from. */
  Finding error(long position, String message) {
    return text.isEmpty()
        ? Finding.of(Diagnostic.error(message).in(getName()))
        : trace(position).finding(message);
  }

  /**
   * The offset of a line and a column of this text. A tab reaches to the next multiple of {@code
   * tabWidth}.
   */
  int offset(int line, int column, int tabWidth) {
    Lines lines = lineOf(text, line);
    int at = lines.start();
    for (int width = 0; at < lines.end() && width < column - 1; at++) {
      width += text.charAt(at) == '\t' ? tabWidth - width % tabWidth : 1;
    }
    return at;
  }

  /** The place in a source that an offset of this text came from. */
  Spot trace(long position) {
    int offset = (int) Math.max(0, Math.min(position, text.length() - 1));
    return renamed == null
        ? trace(text, origins, offset)
        : trace(
            renamed.before().toString(), renamed.before()::originAt, renamed.offsetBefore(offset));
  }

  private static Spot trace(String text, IntFunction<Origin> origins, int offset) {
    int start =
        Math.max(text.lastIndexOf('\n', offset - 1), text.lastIndexOf('\r', offset - 1)) + 1;
    String written =
        text.substring(start, Chars.skip(text, offset, text.length(), c -> c != '\n' && c != '\r'));
    Origin origin = origins.apply(offset);
    String line = lineOf(origin.place().source().text(), origin.line()).content();
    Columns columns = origin.place().columns();
    int column =
        columns instanceof Columns.Call call
            ? call.column()
            : columns instanceof Columns.Cut cut
                ? cut.sourceColumn(alignIfShort(cut.text(), written, offset - start))
                : alignIfShort(line, written, offset - start);
    return new Spot(origin, line, Math.min(column, line.length()) + 1);
  }

  private static int alignIfShort(String source, String output, int column) {
    return Math.max(source.length(), output.length()) > LONGEST_ALIGNED
        ? column
        : align(source, output, column);
  }

  private static Lines lineOf(String text, int number) {
    Lines lines = Lines.anyEnding(text);
    boolean more = true;
    while (more && lines.number() < number) {
      more = lines.advance();
    }
    return lines;
  }

  /**
   * The column of a source line that a column of its output comes from. The longest stretch that
   * they share is matched first, then what lies on the column's side of it. A macro's value matches
   * nothing, and so falls on the macro's start.
   */
  static int align(String source, String output, int column) {
    int best = 0;
    int sourceEnd = 0;
    int outputEnd = 0;
    int[] runs = new int[output.length() + 1];
    for (int s = 1; s <= source.length(); s++) {
      for (int o = output.length(); o > 0; o--) {
        runs[o] = source.charAt(s - 1) == output.charAt(o - 1) ? runs[o - 1] + 1 : 0;
        // Among equals the last wins, as markers are cut from the start of a line.
        if (runs[o] > 0 && runs[o] >= best) {
          best = runs[o];
          sourceEnd = s;
          outputEnd = o;
        }
      }
    }
    if (best == 0) {
      return 0;
    } else if (column < outputEnd - best) {
      return align(
          source.substring(0, sourceEnd - best), output.substring(0, outputEnd - best), column);
    }
    return column < outputEnd
        ? sourceEnd - (outputEnd - column)
        : sourceEnd
            + align(source.substring(sourceEnd), output.substring(outputEnd), column - outputEnd);
  }
}
