package dev.hashmark.rewrite;

import static java.util.Objects.requireNonNullElse;

import dev.hashmark.program.Node;
import dev.hashmark.program.Op;
import dev.hashmark.render.LineForms;
import dev.hashmark.source.Source;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The changes to the nodes of one file, and the text that they give. */
final class Edits {
  private final Source source;
  private final List<Node> nodes;
  private final IdentityHashMap<Node, String> replaced = new IdentityHashMap<>();
  private final Set<Node> freed = Collections.newSetFromMap(new IdentityHashMap<>());

  Edits(Source source, List<Node> nodes) {
    this.source = source;
    this.nodes = nodes;
  }

  /** Gives a node another text. With "" it goes, and its line end too. */
  void replace(Node node, String text) {
    if (text.isEmpty() || !text.equals(written(node))) {
      replaced.put(node, text);
    }
  }

  /** Notes text that is left in no conditional. */
  void free(Node node) {
    freed.add(node);
  }

  boolean isEmpty() {
    return replaced.isEmpty();
  }

  boolean isInLoop(Node node) {
    return nodes.stream()
            .takeWhile(each -> each.start() < node.start())
            .mapToInt(Edits::loopChange)
            .sum()
        > 0;
  }

  private static int loopChange(Node node) {
    return node.op() instanceof Op.While ? 1 : node.op() == Op.Edge.END ? -1 : 0;
  }

  /**
   * The new text. Freed lines lose their markers, unless they are a loop's or a macro's, or a
   * {@code //#//} waits for a plain line.
   *
   * @param forms null to keep all markers
   */
  String text(@Nullable LineForms forms) {
    StringBuilder text = new StringBuilder();
    int templates = 0;
    boolean commenting = false;
    for (Node node : nodes) {
      String content = replaced.get(node);
      if (content != null && content.isEmpty()) {
        continue;
      }
      Op op = node.op();
      templates +=
          op instanceof Op.Macro macro && macro.opensBlock()
              ? 1
              : op == Op.Simple.END_MACRO ? -1 : loopChange(node);
      content =
          content != null
              ? content
              : op instanceof Op.Branching ? joined(node.parts()) : written(node);
      if (forms != null
          && freed.contains(node)
          && !(op instanceof Op.Text)
          && templates <= 0
          && !commenting
          && forms.isMarked(content)) {
        content = requireNonNullElse(forms.bare(content), content);
      }
      commenting =
          op == Op.Simple.COMMENT_NEXT
              || (commenting && !(op instanceof Op.Text && freed.contains(node)));
      text.append(content).append(source.text(), node.end(), node.next());
    }
    return text.toString();
  }

  private String joined(List<Node> parts) {
    StringBuilder line = new StringBuilder();
    for (Node part : parts) {
      line.append(
          replaced.getOrDefault(
              part,
              part.op() instanceof Op.Substitute hidden && freed.contains(part)
                  ? hidden.text()
                  : written(part)));
    }
    return line.toString();
  }

  private String written(Node node) {
    return source.text().substring(node.start(), node.end());
  }
}
