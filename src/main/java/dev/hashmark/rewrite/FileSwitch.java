package dev.hashmark.rewrite;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Severity;
import dev.hashmark.program.Node;
import dev.hashmark.program.Op;
import dev.hashmark.program.Program;
import dev.hashmark.render.LineForms;
import dev.hashmark.source.Chars;
import dev.hashmark.source.CodeScanner;
import dev.hashmark.source.Lines;
import dev.hashmark.source.Source;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Works out the text of one file as an editor should see it for a variant. */
final class FileSwitch {
  /**
   * An open block.
   *
   * @param directive its first line, whose column and spelling the markers of its lines follow
   * @param pendingBefore whether a {@code //#//} may have been waiting for its line when the block
   *     opened
   * @param pendingAfter whether one may be waiting at the end of an earlier branch
   */
  private record Open(String directive, boolean pendingBefore, boolean pendingAfter) {}

  private final Program program;
  private final Source source;
  private final LineForms forms;
  private final Predicate<Node> visible;
  private final boolean leaveMacros;
  private final Lines line;
  private final Deque<Open> open = new ArrayDeque<>();
  private final StringBuilder text = new StringBuilder();
  private final List<Diagnostic> left = new ArrayList<>();
  private final CodeScanner java = new CodeScanner(CodeScanner.Language.JAVA);
  private @Nullable Diagnostic firstWrong;
  private boolean pending;
  private final String firstDirective;

  /** Whether a directive can make lines dead that stand in no block. */
  private final boolean hidesOutsideBlocks;

  private final Predicate<Node> alwaysLive;
  private final Predicate<Node> callsMacro;
  private boolean inMacroBody;

  /**
   * {@code visible} says of a node whether the variant has it live, and {@code alwaysLive} whether
   * all variants have. {@code callsMacro} says whether it holds a call of a macro with parameters.
   */
  FileSwitch(
      Program program,
      LineForms forms,
      Predicate<Node> visible,
      Predicate<Node> alwaysLive,
      Predicate<Node> callsMacro,
      boolean leaveMacros) {
    this.callsMacro = callsMacro;
    this.alwaysLive = alwaysLive;
    this.firstDirective =
        program.nodes().stream()
            .filter(node -> !node.isText())
            .findFirst()
            .map(node -> program.source().text().substring(node.start(), node.end()))
            .orElse("");
    this.hidesOutsideBlocks =
        program.nodes().stream()
            .map(Node::op)
            .anyMatch(
                op ->
                    op instanceof Op.Exit
                        || op instanceof Op.Abort
                        || op == Op.Simple.MUTE
                        || (op instanceof Op.FirstPass first
                            && first.op() instanceof Op.ExcludeIf));
    this.program = program;
    this.source = program.source();
    this.forms = forms;
    this.visible = visible;
    this.leaveMacros = leaveMacros;
    this.line = program.lines().restart();
  }

  /**
   * The new text of a file.
   *
   * @param left a warning for each line that an editor will not see as the variant has it
   * @param firstWrong an error at the first line that has to gain or lose a marker, or null
   */
  record Plan(String text, List<Diagnostic> left, @Nullable Diagnostic firstWrong) {}

  Plan plan() {
    for (Node node : program.nodes()) {
      for (int i = 0; i < node.lineCount() && line.advance(); i++) {
        String content = line.content();
        if (!node.isText()) {
          follow(node, content);
        } else if (!inMacroBody) {
          content = switched(node, content);
          java.read(content + "\n", 0, content.length() + 1);
        }
        text.append(content).append(line.ending());
      }
    }
    return new Plan(text.toString(), left, firstWrong);
  }

  private String switched(Node node, String written) {
    boolean live = visible.test(node);
    String content =
        node.op() instanceof Op.Branching ? withStretchesSwitched(node, live) : written;
    boolean outsideBlocks =
        live && open.isEmpty() && forms.isMarked(content) && alwaysLive.test(node);
    // A call that takes a type is no Java, and so is written behind a marker on purpose.
    if (outsideBlocks && callsMacro.test(node)) {
      return content;
    }
    if (outsideBlocks && !hidesOutsideBlocks) {
      leave(
          "this line keeps its marker, because it stands in no 'if': it may be prose, and no later switch could put the marker back");
      return content;
    }
    content = switched(content, live);
    if (!live && java.isInComment() && content.contains("*/") && forms.isMarked(content)) {
      leave("this dead line still ends the comment around it, since a marker does not hide its */");
    }
    return content;
  }

  private String withStretchesSwitched(Node node, boolean live) {
    StretchSwitch stretches =
        new StretchSwitch(source.text(), node, forms, part -> live && visible.test(part));
    if (live) {
      stretches.left().forEach(note -> left.add(at(Severity.WARNING, note)));
      if (firstWrong == null && !stretches.changed().isEmpty()) {
        firstWrong = at(Severity.ERROR, stretches.changed().get(0));
      }
    }
    return stretches.text();
  }

  private void follow(Node node, String directive) {
    Op op = node.op();
    inMacroBody =
        op instanceof Op.Macro macro
            ? macro.opensBlock()
            : inMacroBody && op != Op.Simple.END_MACRO;

    if (op == Op.Simple.COMMENT_NEXT) {
      pending = true;
    } else if (op instanceof Op.If || op instanceof Op.While) {
      open.push(new Open(directive, pending, pending));
    } else if (op instanceof Op.Block && !open.isEmpty()) {
      Open block = open.pop();
      boolean after = pending || block.pendingAfter();
      boolean closes = op instanceof Op.Edge;
      pending = closes ? after : block.pendingBefore();
      if (!closes) {
        open.push(new Open(block.directive(), pending, after));
      }
    }
    if (java.isInTextBlock()
        && source.name().endsWith(".java")
        && (op instanceof Op.If || !(op instanceof Op.Block))) {
      leave(
          "this directive stands inside a text block, where javac takes it and all markers for text");
    } else if (visible.test(node) && (op instanceof Op.Include || op instanceof Op.While)) {
      leave(
          "an editor does not see the text that this "
              + (op instanceof Op.Include ? "include" : "loop")
              + " gives");
    }
  }

  private String switched(String content, boolean live) {
    boolean marked = forms.isMarked(content);
    boolean frozen = pending;
    pending &= marked;
    if (isBlank(content)) {
      return content;
    }
    boolean macros = content.contains("$") && forms.hasMacros(content);
    String bare = marked ? forms.bare(content) : content;
    String wanted = null;
    if (bare != null
        && !frozen
        && !(macros && leaveMacros)
        && (!bare.isEmpty() || line.next() > line.end())) {
      wanted = isBlank(bare) ? bare : inForm(bare, marked, live);
    }
    if (wanted == null && marked == live && !forms.coversComment(content)) {
      String why = frozen ? "a '//#//' may apply to it" : "its output would change";
      leave(
          "this "
              + (live ? "live line keeps its marker" : "dead line gets no marker")
              + ", because "
              + why);
    } else if (live && macros) {
      leave("this line has a macro, which is left unexpanded");
    }
    if (wanted != null && marked == live && !isBlank(wanted) && firstWrong == null) {
      firstWrong =
          at(
              Severity.ERROR,
              live
                  ? "this line is live, but has a marker"
                  : "this line is dead, but has no marker");
    }
    return wanted == null ? content : wanted;
  }

  /**
   * The form that a line should have, or null to leave it. A live line is uncovered only if a later
   * switch could mark it again.
   */
  private @Nullable String inForm(String bare, boolean marked, boolean live) {
    if (live && !marked) {
      return bare;
    }
    String directive = open.isEmpty() ? firstDirective : open.peek().directive();
    String hidden = forms.marked(bare, open.isEmpty() ? 0 : Chars.indent(directive), directive);
    return live && hidden != null ? bare : hidden;
  }

  private void leave(String cause) {
    left.add(at(Severity.WARNING, cause));
  }

  private Diagnostic at(Severity severity, StretchSwitch.Note note) {
    return line.diagnostic(source.name(), severity, note.at(), note.cause(), "");
  }

  private Diagnostic at(Severity severity, String cause) {
    return line.diagnostic(
        source.name(), severity, line.start() + Chars.indent(line.content()), cause, "");
  }

  private static boolean isBlank(String line) {
    return Chars.indent(line) == line.length();
  }
}
