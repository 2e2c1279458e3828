package dev.hashmark.rewrite;

import static java.util.Objects.requireNonNullElse;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Problem;
import dev.hashmark.diagnostic.Severity;
import dev.hashmark.program.Node;
import dev.hashmark.program.Op;
import dev.hashmark.program.Outline;
import dev.hashmark.program.Program;
import dev.hashmark.render.LineForms;
import dev.hashmark.source.Chars;
import dev.hashmark.source.CodeScanner;
import dev.hashmark.source.Lines;
import dev.hashmark.source.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Works out the text of one file as an editor should see it for a variant. */
final class FileSwitch {
  /**
   * What is known of the file's nodes and lines.
   *
   * @param visible whether the variant has a node live
   * @param alwaysLive whether all variants have
   * @param callsMacro whether a node holds a call of a macro with parameters
   * @param mayBeCommented whether a {@code //#//} may apply to the line of a number
   */
  record LineFacts(
      Predicate<Node> visible,
      Predicate<Node> alwaysLive,
      Predicate<Node> callsMacro,
      IntPredicate mayBeCommented) {}

  private final Program program;
  private final Source source;
  private final LineForms forms;
  private final LineFacts facts;
  private final boolean leaveMacros;
  private final Lines line;
  private final StringBuilder text = new StringBuilder();
  private final List<Diagnostic> left = new ArrayList<>();
  private final CodeScanner java = new CodeScanner(CodeScanner.Language.JAVA);
  private final String firstDirective;

  /** Whether a directive can make lines dead that stand in no block. */
  private final boolean hidesOutsideBlocks;

  private final boolean hasMutedText;

  /** The first line of the innermost open block, whose column and spelling the markers follow. */
  private @Nullable String opener;

  private @Nullable Diagnostic firstWrong;
  private boolean inMacroBody;

  /** With {@code leaveMacros}, lines that hold a macro stay as they are. */
  FileSwitch(Program program, LineForms forms, LineFacts facts, boolean leaveMacros) {
    this.program = program;
    this.source = program.source();
    this.forms = forms;
    this.facts = facts;
    this.leaveMacros = leaveMacros;
    this.line = program.lines().restart();
    this.firstDirective =
        program.nodes().stream()
            .filter(node -> !node.isText())
            .findFirst()
            .orElse(program.nodes().get(0))
            .textIn(source.text());
    this.hasMutedText = program.has(op -> op == Op.Simple.MUTE);
    this.hidesOutsideBlocks =
        hasMutedText
            || program.has(
                op ->
                    op instanceof Op.Exit || op instanceof Op.Abort || op instanceof Op.ExcludeIf);
  }

  /**
   * The new text of a file.
   *
   * @param left a warning for each line that an editor will not see as the variant has it
   * @param firstWrong an error at the first line that has to gain or lose a marker, or null
   */
  record Plan(String text, List<Diagnostic> left, @Nullable Diagnostic firstWrong) {}

  Plan plan() {
    write(Outline.of(program).items());
    return new Plan(text.toString(), left, firstWrong);
  }

  private void write(List<Outline.Item> items) {
    for (Outline.Item item : items) {
      if (item instanceof Outline.Block block) {
        String outer = opener;
        opener = block.first().textIn(source.text());
        for (Outline.Arm arm : block.arms()) {
          write(arm.directive());
          write(arm.body());
        }
        Optional.ofNullable(block.end()).ifPresent(this::write);
        opener = outer;
      } else {
        write(item.first());
      }
    }
  }

  private void write(Node node) {
    for (int i = 0; i < node.lineCount() && line.advance(); i++) {
      String content = line.content();
      if (!node.isText()) {
        follow(node);
      } else if (!inMacroBody) {
        content = switched(node, content);
        java.read(content + "\n", 0, content.length() + 1);
      }
      text.append(content).append(line.ending());
    }
  }

  private String switched(Node node, String written) {
    boolean live = facts.visible().test(node);
    String content =
        node.op() instanceof Op.Branching ? withStretchesSwitched(node, live) : written;
    // A //$$ before text that looks like a marker is never removed. That needs no warning if the
    // text is a comment, or if the editor may see a copy of it between //#- and //#+.
    if (forms.isEscape(content) && (forms.coversComment(content) || hasMutedText)) {
      return content;
    }
    boolean outsideBlocks =
        live && opener == null && forms.isMarked(content) && facts.alwaysLive().test(node);
    // A call that takes a type is no Java, and so is written behind a marker on purpose.
    if (outsideBlocks && facts.callsMacro().test(node)) {
      return content;
    }
    if (outsideBlocks && !hidesOutsideBlocks) {
      warn(
          "this line keeps its marker, because it stands in no 'if': it may be prose, and no later switch could put the marker back",
          "if it is code, remove the marker; if it is prose, reword it");
      return content;
    }
    content = switched(content, live);
    if (!live && java.isInComment() && content.contains("*/") && forms.isMarked(content)) {
      warn(
          "this dead line still ends the comment around it, since a marker does not hide its */",
          "put the */ on a line outside the 'if'");
    }
    return content;
  }

  private String withStretchesSwitched(Node node, boolean live) {
    StretchSwitch stretches =
        StretchSwitch.of(source.text(), node, forms, part -> live && facts.visible().test(part));
    if (live) {
      stretches.left().forEach(problem -> left.add(at(Severity.WARNING, problem)));
      if (firstWrong == null && !stretches.changed().isEmpty()) {
        firstWrong = at(Severity.ERROR, stretches.changed().get(0));
      }
    }
    return stretches.text();
  }

  private void follow(Node node) {
    Op op = node.op();
    inMacroBody = node.leavesMacroOpen(inMacroBody);
    if (java.isInTextBlock()
        && source.name().endsWith(".java")
        && (op instanceof Op.If || !(op instanceof Op.Block))) {
      warn(
          "this directive stands inside a text block, where javac takes it and all markers for text",
          "put the whole text block into each branch");
    } else if (facts.visible().test(node) && (op instanceof Op.Include || op instanceof Op.While)) {
      warn(
          "an editor does not see the text that this "
              + (op instanceof Op.Include ? "include" : "loop")
              + " gives",
          "the build expands it");
    }
  }

  private String switched(String content, boolean live) {
    boolean marked = forms.isMarked(content);
    boolean mayBeCommented = facts.mayBeCommented().test(line.number());
    if (isBlank(content)) {
      return content;
    }
    boolean macros = content.contains("$") && forms.hasMacros(content);
    String bare = marked ? forms.bare(content) : content;
    String wanted = null;
    if (bare != null
        && !mayBeCommented
        && !(macros && leaveMacros)
        && (!bare.isEmpty() || line.next() > line.end())) {
      wanted = isBlank(bare) ? bare : inForm(bare, marked, live);
    }
    if (wanted == null && marked == live && !forms.coversComment(content)) {
      String why = mayBeCommented ? "a '//#//' may apply to it" : "its output would change";
      warn(
          "this "
              + (live ? "live line keeps its marker" : "dead line gets no marker")
              + ", because "
              + why,
          "put the code on a plain line, with no /*-*/, //#//, block marker, or macro behind //$$");
    } else if (live && macros) {
      warn("this line has a macro, which is left unexpanded", "the build expands it");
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
   * The line with or without its marker, or null to leave it as it is. A live line loses its marker
   * only if a later switch could put it back.
   */
  private @Nullable String inForm(String bare, boolean marked, boolean live) {
    if (live && !marked) {
      return bare;
    }
    String directive = requireNonNullElse(opener, firstDirective);
    String hidden = forms.marked(bare, opener == null ? 0 : Chars.indent(directive), directive);
    return live && hidden != null ? bare : hidden;
  }

  private void warn(String cause, String hint) {
    left.add(at(Severity.WARNING, cause).withHint(hint));
  }

  private Diagnostic at(Severity severity, Problem problem) {
    return line.diagnostic(source.name(), severity, problem);
  }

  private Diagnostic at(Severity severity, String cause) {
    return at(severity, new Problem(cause, line.start() + Chars.indent(line.content())));
  }

  private static boolean isBlank(String line) {
    return Chars.indent(line) == line.length();
  }
}
