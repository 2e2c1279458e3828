package dev.hashmark.dialect.jcp;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Limits;
import dev.hashmark.diagnostic.Problem;
import dev.hashmark.dialect.StrayDirectives;
import dev.hashmark.program.Op;
import dev.hashmark.program.Outline;
import dev.hashmark.program.Program;
import dev.hashmark.program.ProgramBuilder;
import dev.hashmark.source.Chars;
import dev.hashmark.source.CommentStyle;
import dev.hashmark.source.Lines;
import dev.hashmark.source.Source;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Puts the lines of a JCP source together, and warns of what no single line shows. */
final class JcpParser {
  private static final List<String> CONTINUATIONS =
      List.of("&&", "||", "== ", "!= ", ">= ", "<= ", "+ \"");

  private final Source source;
  private final String text;
  private final Markers markers;
  private final LineParser lines;
  private final Limits limits;
  private final Lines line;
  private final LineScanner scanner;
  private final ProgramBuilder program;

  private final Deque<Diagnostic> openRegions = new ArrayDeque<>();

  /** Warnings that hold only inside an {@code if}, by the offsets of their lines. */
  private final Map<Integer, Diagnostic> insideBranches = new LinkedHashMap<>();

  private @Nullable Diagnostic firstUncomment;
  private @Nullable ForeignMarkers foreign;
  private boolean seeksForeign;
  private boolean usesLanguage;

  private int lastExpressionLine = -1;

  JcpParser(Source source, Markers markers, LineParser lines, Limits limits) {
    this.limits = limits;
    this.source = source;
    this.text = source.text();
    this.markers = markers;
    this.seeksForeign = source.name().endsWith(".java") || source.name().endsWith(".kt");
    this.lines = lines;
    this.line = Lines.byLineFeed(text);
    this.scanner = new LineScanner(text, line);
    this.program = new ProgramBuilder(source, line);
  }

  Program parse() {
    // In the usual style every marker has a slash, so a line with none needs no second look.
    boolean slashes = markers.style() == CommentStyle.SLASH_SLASH;
    boolean hashInText = false;
    while (scanner.advance()) {
      boolean isDirective = false;
      if (slashes && scanner.slash() < 0) {
        program.text();
      } else {
        isDirective = parseLine(slashes ? scanner.slash() : -1);
      }
      hashInText |= !isDirective && scanner.hasNumberSign();
    }
    if (hashInText) {
      StrayDirectives.inJcp(source, markers.style().opener(), markers.inline())
          .forEach(program::warn);
    }
    return finish();
  }

  /**
   * {@code slash} is where the line's first slash is, or -1 in another comment style. Returns
   * whether the line is a directive.
   */
  private boolean parseLine(int slash) {
    LineParser.Line branching = markers.inline() ? InlineParser.parse(line, markers, limits) : null;
    if (branching != null) {
      add(branching);
    } else if (slash >= 0
        && usesLanguage
        && scanner.isAt('$', slash + 2)
        && !scanner.isAt('"', slash + 4)) {
      // Once the file is known to use JCP, such a line can earn no warning, and is left to the
      // writer.
      program.add(Op.Marked.LINE);
    } else {
      LineParser.Line parsed = lines.parse(scanner);
      add(parsed);
      return parsed.op() != null && parsed.op() != Op.Marked.LINE;
    }
    return false;
  }

  private void warnInBranch(Problem problem) {
    insideBranches.put(line.start(), program.warning(problem));
  }

  private Program finish() {
    if (!insideBranches.isEmpty()) {
      Outline outline = Outline.of(program.nodes());
      for (Map.Entry<Integer, Diagnostic> warning : insideBranches.entrySet()) {
        if (outline.isInBranch(warning.getKey())) {
          program.warn(warning.getValue());
        }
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
    boolean isIf = op instanceof Op.If;
    if (op != null
        && (isIf || op instanceof Op.Else || op == Op.Edge.ENDIF)
        && parsed.warnings().isEmpty()) {
      // Nearly all directives are these, and none of what follows concerns them.
      usesLanguage = true;
      lastExpressionLine = isIf ? line.number() : lastExpressionLine;
      program.add(op);
      return;
    } else if (op == null) {
      warnOfComment(line.start() + parsed.at());
      warnOfForeignMarker();
    } else if (!op.isText()
        && !(op instanceof Op.Simple || op instanceof Op.Edge || op instanceof Op.Else)) {
      lastExpressionLine = line.number();
    }

    warnOfTraps(parsed);
    if (op == null) {
      program.text();
    } else {
      program.add(op == Op.Edge.REGION || op == Op.Edge.ENDREGION ? Op.Simple.NOTHING : op);
    }
  }

  /**
   * Warns of a comment that is the rest of the directive above it, or code that Antenna has hidden.
   */
  private void warnOfComment(int body) {
    if (markers.style().opensAt(text, body, line.end())) {
      int after = markers.style().afterOpener(text, body, line.end());
      int first = Chars.skipBlanks(text, after, line.end());
      if (lastExpressionLine == line.number() - 1
          && CONTINUATIONS.stream().anyMatch(start -> text.startsWith(start, first))) {
        program.warn(
            new Problem(
                "this comment looks like the rest of the directive above it, but is not read",
                "a directive is one line: join the two, and keep formatters from wrapping it",
                first));
      } else if (text.startsWith("# ", after)
          && ";{}".indexOf(text.charAt(Chars.trimEnd(text, body, line.end()) - 1)) >= 0) {
        warnInBranch(
            new Problem(
                "this code stays a comment even where it is live",
                "Antenna hides code behind '//# ', and Hashmark behind //$",
                after));
      }
    }
  }

  private void warnOfForeignMarker() {
    for (int at = line.start(); seeksForeign && at < line.end(); at++) {
      if (text.charAt(at) == '/'
          && (text.startsWith("?", at + 2) || text.startsWith("*if", at + 1))) {
        foreign = foreign == null ? new ForeignMarkers(source) : foreign;
        Optional<Problem> found = foreign.at(at, line);
        found.ifPresent(program::warn);
        seeksForeign = found.isEmpty();
      }
    }
  }

  private void warnOfTraps(LineParser.Line parsed) {
    for (int i = 0; i < parsed.warnings().size(); i++) {
      program.warn(parsed.warnings().get(i).shifted(line.start()));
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
      openRegions.push(program.warning(new Problem("this region has no 'endregion'", at)));
    } else if (op == Op.Edge.ENDREGION && openRegions.poll() == null) {
      program.warn(new Problem("'endregion' with no open region", at));
    } else if (op instanceof Op.FirstPass first && !(first.op() instanceof Op.Block)) {
      warnInBranch(
          new Problem(
              "this runs in the first pass, whatever the 'if' around it says",
              "use '_if' and '_endif' around it",
              at));
    }
  }
}
