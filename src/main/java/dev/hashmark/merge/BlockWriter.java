package dev.hashmark.merge;

import dev.hashmark.job.Job;
import dev.hashmark.program.Op;
import dev.hashmark.render.Dialect;
import dev.hashmark.render.LineForms;
import dev.hashmark.source.Chars;
import dev.hashmark.source.CodeScanner;
import dev.hashmark.source.Source;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes the lines of a merged file in JCP's dialect. The first copy's lines are the ones that an
 * editor sees.
 */
final class BlockWriter {
  private final Dialect dialect;
  private final LineForms forms;
  private final boolean isCode;
  private final CodeScanner seen;
  private final List<String> lines = new ArrayList<>();
  private int blocks;

  BlockWriter(Job job, CodeScanner.Language language) {
    this.dialect = job.dialect();
    this.forms = job.lineForms().orElseThrow();
    this.isCode = language != CodeScanner.Language.PLAIN;
    this.seen = new CodeScanner(language);
  }

  List<String> lines() {
    return lines;
  }

  int blocks() {
    return blocks;
  }

  /** Writes lines that all copies have. */
  void shared(List<Line> run) {
    write(run, null);
  }

  /** Writes a block. An arm after the last condition is its {@code else}. */
  void block(List<Alignment.Arm> arms, List<String> conditions) {
    String indent =
        arms.stream()
            .flatMap(arm -> arm.lines().stream())
            .filter(line -> !line.isBlank())
            .map(BlockWriter::indentOf)
            .min(Comparator.comparingInt(String::length))
            .orElse("");
    String opener = indent + "//#if " + conditions.get(0);
    for (int i = 0; i < arms.size(); i++) {
      lines.add(
          i == 0
              ? opener
              : indent + (i < conditions.size() ? "//#elif " + conditions.get(i) : "//#else"));
      write(arms.get(i).lines(), arms.get(i).copies().get(0) ? null : opener);
    }
    lines.add(indent + "//#endif");
    blocks++;
  }

  /** {@code hiddenBy} is the {@code if} of lines that an editor must not see, and else null. */
  private void write(List<Line> run, @Nullable String hiddenBy) {
    for (int i = 0; i < run.size(); i++) {
      Line line = run.get(i);
      if (keepsNames(run, i) && !keepsNames(run, i - 1)) {
        lines.add(indentOf(line) + "//#rename-");
      }
      if (hiddenBy == null) {
        show(line);
      } else {
        hide(line, hiddenBy);
      }
      if (keepsNames(run, i) && !keepsNames(run, i + 1)) {
        lines.add(indentOf(line) + "//#rename+");
      }
    }
  }

  private static boolean keepsNames(List<Line> run, int index) {
    return index >= 0 && index < run.size() && run.get(index).names() == Line.Names.KEPT;
  }

  private void show(Line line) {
    boolean wasInside = seen.isInside();
    seen.read(line.text() + "\n", 0, line.text().length() + 1);
    if (!looksLikeMarker(line.text())) {
      lines.add(line.text());
    } else if (!isCode
        || (line.text().stripLeading().startsWith("//") && wasInside == seen.isInside())) {
      lines.add(verbatim(line));
    } else {
      // Code that looks like a marker can be written only behind //$$, where an editor misses it.
      // So the editor gets a second copy between //#- and //#+. The //$$ line must stand outside
      // any literal that the code opens or ends.
      int start = lines.size();
      lines.addAll(List.of(indentOf(line) + "//#-", line.text(), indentOf(line) + "//#+"));
      lines.add(wasInside ? lines.size() : start, verbatim(line));
    }
  }

  private void hide(Line line, String directive) {
    if (line.isBlank()) {
      lines.add(line.text());
    } else {
      String marked =
          looksLikeMarker(line.text())
              ? null
              : forms.marked(line.text(), Chars.indent(directive), directive);
      lines.add(marked == null ? verbatim(line) : marked);
    }
  }

  private boolean looksLikeMarker(String line) {
    return line.indexOf('/') >= 0
        && line.chars().anyMatch(c -> c == '$' || c == '#' || c == '-')
        && dialect.parse(Source.unnamed(" " + line + "\n")).has(op -> !(op instanceof Op.Text));
  }

  private static String verbatim(Line line) {
    return indentOf(line) + "//$$" + line.text().substring(Chars.indent(line.text()));
  }

  private static String indentOf(Line line) {
    return line.text().substring(0, Chars.indent(line.text()));
  }
}
