package dev.hashmark.dialect;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Problem;
import dev.hashmark.source.Lines;
import dev.hashmark.source.Source;
import dev.hashmark.tree.CommentStyle;
import dev.hashmark.tree.Markers;
import dev.hashmark.tree.Op;
import dev.hashmark.tree.Program;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** Puts the lines of a JCP source together, and warns of what no single line shows. */
final class JcpParser {
  private final String text;
  private final Markers markers;
  private final JcpLines lines;
  private final Lines line;
  private final ProgramBuilder program;
  private final JcpLines.Line[] recent = new JcpLines.Line[32];
  private final Deque<Diagnostic> openRegions = new ArrayDeque<>();
  private @Nullable Diagnostic firstUncomment;
  private boolean usesLanguage;
  private int openIfs;

  JcpParser(Source source, Markers markers, JcpLines lines) {
    this.text = source.text();
    this.markers = markers;
    this.lines = lines;
    this.line = Lines.jcp(text);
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
        program.add(Op.Marked.LINE, true);
      } else {
        add(parseLine());
      }
    }
    if (!openRegions.isEmpty()) {
      program.note(openRegions.peek());
    }
    if (firstUncomment != null && !usesLanguage) {
      program.note(firstUncomment);
    }
    return program.build(markers);
  }

  /** Lines such as {@code //#endif} come again and again, and are known without being copied. */
  private JcpLines.Line parseLine() {
    int length = line.end() - line.start();
    int slot = length % recent.length;
    JcpLines.Line last = recent[slot];
    if (last == null
        || last.text().length() != length
        || !text.startsWith(last.text(), line.start())) {
      last = lines.parse(line.content());
      recent[slot] = last;
    }
    return last;
  }

  private void add(JcpLines.Line parsed) {
    openIfs += parsed.ifs();
    Op op = parsed.ordinary() ? parsed.op() : examine(parsed);
    if (op == null) {
      program.text();
    } else if (parsed.ordinary()) {
      usesLanguage = true;
      program.add(op, false);
    } else {
      program.add(op);
    }
  }

  private @Nullable Op examine(JcpLines.Line parsed) {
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
    return op == Op.Edge.REGION || op == Op.Edge.ENDREGION ? Op.Simple.NOTHING : op;
  }
}
