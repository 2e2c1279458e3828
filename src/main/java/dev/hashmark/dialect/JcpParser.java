package dev.hashmark.dialect;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Limits;
import dev.hashmark.diagnostic.Problem;
import dev.hashmark.expr.Expr;
import dev.hashmark.source.Chars;
import dev.hashmark.source.Lines;
import dev.hashmark.source.Source;
import dev.hashmark.tree.Markers;
import dev.hashmark.tree.Op;
import dev.hashmark.tree.Program;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sorts the lines of a JCP source into text, marked text and directives. */
final class JcpParser {
  private final String text;
  private final Markers markers;
  private final Limits limits;
  private final Lines line;
  private final ProgramBuilder program;
  private final List<Problem> warnings = new ArrayList<>();
  private final JcpDirectives directives;
  private final Deque<Diagnostic> openRegions = new ArrayDeque<>();
  private @Nullable Diagnostic firstUncomment;
  private boolean usesLanguage;
  private int openIfs;

  /** The next slash and asterisk in the text, so that most lines need no search of their own. */
  private int nextComment = -1;

  JcpParser(Source source, Markers markers, Limits limits) {
    this.text = source.text();
    this.markers = markers;
    this.limits = limits;
    this.line = Lines.jcp(text);
    this.program = new ProgramBuilder(source, line);
    this.directives = new JcpDirectives(text, markers.macros(), limits, warnings);
  }

  Program parse() {
    while (line.advance()) {
      parseLine();
      for (int i = 0; i < warnings.size(); i++) {
        program.warn(warnings.get(i));
      }
      warnings.clear();
    }
    if (!openRegions.isEmpty()) {
      program.note(openRegions.peek());
    }
    if (firstUncomment != null && !usesLanguage) {
      program.note(firstUncomment);
    }
    return program.build(markers);
  }

  private void parseLine() {
    int end = line.end();
    int body = Chars.skipIndent(text, line.start(), end);
    int sign = markers.sign(text, body, end);
    if (sign >= 0 && sign < end && text.charAt(sign) == '#') {
      Op op = directive(sign + 1, end);
      if (op != null) {
        usesLanguage = true;
        program.add(op);
        return;
      }
    } else if (sign >= 0 || (body < end && text.charAt(body) > '~')) {
      warnOfDisguise(body, end);
    }
    parseText(body, end, sign >= 0 ? markers.uncomment(text, body, end, true) : null);
  }

  private @Nullable Op directive(int from, int end) {
    int closer = markers.closer(text, from, end);
    Op op = directives.parse(from, closer < 0 ? end : closer);
    if (op != null && closer < 0) {
      String cause = "a directive's line must end with " + Problem.quote(markers.style().closer());
      return new Op.Invalid(new Problem(cause, "", end), Op.Invalid.Reach.FILE);
    } else if (op == Op.Edge.REGION) {
      openRegions.push(program.warning(new Problem("this region has no 'endregion'", "", from)));
      return Op.Simple.NOTHING;
    } else if (op == Op.Edge.ENDREGION) {
      if (openRegions.poll() == null) {
        warnings.add(new Problem("'endregion' with no open region", "", from));
      }
      return Op.Simple.NOTHING;
    } else if (op instanceof Op.If || op == Op.Edge.ENDIF) {
      openIfs += op == Op.Edge.ENDIF ? -1 : 1;
    } else if (openIfs > 0
        && op instanceof Op.FirstPass first
        && !(first.op() instanceof Op.Block)) {
      warnings.add(
          new Problem(
              "this runs in the first pass, whatever the 'if' around it says",
              "use '_if' and '_endif' around it",
              from));
    }
    return op;
  }

  private void parseText(int body, int end, Markers.@Nullable Uncomment marker) {
    if (nextComment < body) {
      int found = text.indexOf("/*", body);
      nextComment = found < 0 ? Integer.MAX_VALUE : found;
    }
    boolean search = nextComment < end && (marker == null || !marker.verbatim());
    Expr.Template macros =
        search ? markers.macros().parse(text, body, end, limits, warnings) : null;
    usesLanguage |= macros != null;
    if (marker != null && firstUncomment == null && !usesLanguage) {
      firstUncomment =
          program.warning(
              new Problem(
                  "this line is uncommented, though the file has no directive or macro",
                  "if it is prose, name the file in copyOnly (--copy-only)",
                  body));
    }
    if (marker != null
        || macros != null
        || (search && markers.macros().findCutter(text, body, end) >= 0)) {
      program.add(new Op.Marked(body, macros));
    } else {
      program.text();
    }
  }

  /** Warns of a line that a reader would take for a directive, and JCP for text. */
  private void warnOfDisguise(int body, int end) {
    int opener = body;
    while (opener < end && (text.charAt(opener) <= ' ' || isOddSpace(text.charAt(opener)))) {
      opener++;
    }
    int sign = markers.sign(text, opener, end);
    int hash = sign < 0 ? end : Chars.skipSpaces(text, sign, end);
    if (hash >= end || text.charAt(hash) != '#') {
      return;
    }
    JcpDirective named = JcpDirective.exactlyAt(text, hash + 1, end);
    if (named != null && opener > body) {
      warnings.add(
          new Problem(
              "this line is text, not a directive, because it is indented with a no-break or other special space",
              "indent it with spaces or tabs",
              body));
    } else if (named != null && named != JcpDirective.REGION && named != JcpDirective.ENDREGION) {
      warnings.add(
          new Problem(
              "this line is text, not a directive, because of the blank before '#'",
              "remove the blank, or turn on allowWhitespaces (--allow-whitespaces)",
              sign));
    }
  }

  private static boolean isOddSpace(char c) {
    return Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B';
  }
}
