package dev.hashmark.rewrite;

import static java.util.Objects.requireNonNullElse;

import dev.hashmark.program.Node;
import dev.hashmark.program.Op;
import dev.hashmark.render.LineForms;
import dev.hashmark.render.Output;
import dev.hashmark.source.CodeScanner;
import dev.hashmark.source.Lines;
import dev.hashmark.source.Source;
import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The changes to the nodes of one file, and the text that they give. */
final class Edits {
  /** A new text, and the numbers of the old lines that it lacks. */
  record Result(String text, BitSet droppedLines) {}

  private final Source source;
  private final List<Node> nodes;
  private final IdentityHashMap<Node, String> replaced = new IdentityHashMap<>();
  private final Set<Node> removed = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Set<Node> uncovered = Collections.newSetFromMap(new IdentityHashMap<>());

  Edits(Source source, List<Node> nodes) {
    this.source = source;
    this.nodes = nodes;
  }

  void replace(Node node, String text) {
    if (text.equals(written(node))) {
      replaced.remove(node);
    } else {
      replaced.put(node, text);
    }
  }

  /** Takes a node out, with its line end. */
  void remove(Node node) {
    removed.add(node);
  }

  boolean isRemoved(Node node) {
    return removed.contains(node);
  }

  /** Takes the marker off text that is now always live, so that an editor sees it. */
  void uncover(Node node) {
    uncovered.add(node);
  }

  void uncoverAll(Predicate<Node> test) {
    nodes.stream().filter(test).forEach(uncovered::add);
  }

  boolean isEmpty() {
    return replaced.isEmpty() && removed.isEmpty();
  }

  /** Whether no directive, macro or escaped marker is left. */
  boolean leavesOnlyMarkers(LineForms forms) {
    return nodes.stream()
        .filter(node -> !removed.contains(node) && !(node.op() instanceof Op.Text))
        .allMatch(node -> isOnlyMarked(node, forms));
  }

  private boolean isOnlyMarked(Node node, LineForms forms) {
    if (!node.parts().stream().allMatch(part -> part.isText() || removed.contains(part))) {
      return false;
    }
    String line = newText(node, null);
    return !forms.hasMacros(line) && !forms.isEscape(line);
  }

  /**
   * The new text.
   *
   * @param forms takes the markers off the uncovered lines; or null to keep them
   * @param joinBlankLines whether the blank lines on both sides of a removal count only once
   */
  Result apply(@Nullable LineForms forms, boolean joinBlankLines) {
    EditedText text = new EditedText();
    for (Node node : nodes) {
      if (removed.contains(node)) {
        text.drop(node.line(), node.lineCount());
        if (joinBlankLines) {
          text.joinBlankLines();
        }
        continue;
      }
      String piece = newText(node, forms) + source.text().substring(node.end(), node.next());
      for (Lines line = Lines.anyEnding(piece); line.advance(); ) {
        boolean blank =
            (node.op() instanceof Op.Text || uncovered.contains(node)) && line.content().isBlank();
        text.add(
            node.line() + line.number() - 1, piece.substring(line.start(), line.next()), blank);
      }
    }
    return text.result();
  }

  private String newText(Node node, @Nullable LineForms forms) {
    String text =
        node.op() instanceof Op.Branching
            ? joined(node.parts())
            : replaced.getOrDefault(node, written(node));
    return forms != null
            && uncovered.contains(node)
            && !(node.op() instanceof Op.Text)
            && forms.isMarked(text)
        ? requireNonNullElse(forms.bare(text), text)
        : text;
  }

  private String joined(List<Node> parts) {
    StringBuilder line = new StringBuilder();
    for (Node part : parts) {
      if (!removed.contains(part)) {
        line.append(
            uncovered.contains(part)
                ? part.textIn(source.text())
                : replaced.getOrDefault(part, written(part)));
      }
    }
    return line.toString();
  }

  private String written(Node node) {
    return source.text().substring(node.start(), node.end());
  }

  /** The text of an output in which blank lines that {@link #apply} may join count only once. */
  static String withoutRepeatedBlankLines(Output output) {
    String text = output.text().toString();
    CodeScanner.Language language = CodeScanner.Language.of(output.path().name());
    if (language == CodeScanner.Language.PLAIN) {
      return text;
    }
    CodeScanner code = new CodeScanner(language);
    StringBuilder kept = new StringBuilder();
    boolean afterBlank = false;
    for (Lines line = Lines.anyEnding(text); line.advance(); ) {
      boolean blank = line.content().isBlank() && (!code.isInside() || code.isInComment());
      if (!blank || !afterBlank) {
        kept.append(text, line.start(), line.next());
      }
      afterBlank = blank;
      code.read(text, line.start(), line.next());
    }
    return kept.toString();
  }
}
