package dev.hashmark.dialect.jcp;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Problem;
import dev.hashmark.program.Op;
import dev.hashmark.program.Program;
import dev.hashmark.program.ProgramBuilder;
import dev.hashmark.source.CommentStyle;
import dev.hashmark.source.Lines;
import dev.hashmark.source.Source;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Puts the lines of a JCP source together, and warns of what no single line shows. */
final class JcpParser {
  private final String text;
  private final Markers markers;
  private final LineParser lines;
  private final Lines line;
  private final ProgramBuilder program;

  private final Deque<Diagnostic> openRegions = new ArrayDeque<>();
  private @Nullable Diagnostic firstUncomment;
  private boolean usesLanguage;
  private int openIfs;

  JcpParser(Source source, Markers markers, LineParser lines) {
    this.text = source.text();
    this.markers = markers;
    this.lines = lines;
    this.line = Lines.byLineFeed(text);
    this.program = new ProgramBuilder(source, line);
  }

  Program parse() {
    // In the usual style every marker has a slash, so a line with none needs no second look.
    boolean slashes = markers.style() == CommentStyle.SLASH_SLASH;
    int slash = -1;
    while (line.advance()) {
      if (slashes && slash < line.start()) {
        int found = text.indexOf('/', line.start());
        slash = found < 0 ? text.length() : found;
      }
      if (slash >= line.end()) {
        program.text();
      } else if (slashes
          && usesLanguage
          && slash + 2 < line.end()
          && text.charAt(slash + 2) == '$') {
        // Once the file is known to use JCP, such a line can earn no warning, and is left to the
        // writer.
        program.add(Op.Marked.LINE);
      } else {
        add(lines.parse(line.content()));
      }
    }
    if (!openRegions.isEmpty()) {
      program.warn(openRegions.peek());
    }
    if (firstUncomment != null && !usesLanguage) {
      program.warn(firstUncomment);
    }
    return program.build(Program.Offsets.FROM_LINE_START, Optional.empty());
  }

  private void add(LineParser.Line parsed) {
    Op op = parsed.op();
    openIfs += op instanceof Op.If ? 1 : op == Op.Edge.ENDIF ? -1 : 0;
    warnOfTraps(parsed);
    if (op == null) {
      program.text();
    } else {
      program.add(op == Op.Edge.REGION || op == Op.Edge.ENDREGION ? Op.Simple.NOTHING : op);
    }
  }

  private void warnOfTraps(LineParser.Line parsed) {
    for (Problem warning : parsed.warnings()) {
      program.warn(warning.shifted(line.start()));
    }
    Op op = parsed.op();
    int at = line.start() + parsed.at();
    usesLanguage |= op != null && !parsed.onlyUncomments();
    if (parsed.onlyUncomments() && firstUncomment == null && !usesLanguage) {
      firstUncomment =
          program.warning(
              new Problem(
                  "this line is uncommented, though the file has no directive or macro",
                  "if it is prose, name the file in copyOnly (--copy-only)",
                  at));
    } else if (op == Op.Edge.REGION) {
      openRegions.push(program.warning(new Problem("this region has no 'endregion'", "", at)));
    } else if (op == Op.Edge.ENDREGION && openRegions.poll() == null) {
      program.warn(new Problem("'endregion' with no open region", "", at));
    } else if (openIfs > 0
        && op instanceof Op.FirstPass first
        && !(first.op() instanceof Op.Block)) {
      program.warn(
          new Problem(
              "this runs in the first pass, whatever the 'if' around it says",
              "use '_if' and '_endif' around it",
              at));
    }
  }
}
