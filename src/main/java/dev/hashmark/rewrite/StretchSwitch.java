package dev.hashmark.rewrite;

import static java.util.Objects.requireNonNull;

import dev.hashmark.diagnostic.Problem;
import dev.hashmark.program.Node;
import dev.hashmark.program.Outline;
import dev.hashmark.render.LineForms;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Hides the dead stretches of a line with conditions inside it, and uncovers the live ones. */
final class StretchSwitch {
  private final String source;
  private final LineForms forms;
  private final StringBuilder text = new StringBuilder();
  private final List<Problem> left = new ArrayList<>();
  private final List<Problem> changed = new ArrayList<>();

  private final Predicate<Node> isLive;

  private StretchSwitch(String source, LineForms forms, Predicate<Node> isLive) {
    this.source = source;
    this.forms = forms;
    this.isLive = isLive;
  }

  /**
   * In a dead line every stretch is dead, so the result does not depend on earlier switches. Text
   * that stands in no condition is left alone, as no later switch could restore it.
   */
  static StretchSwitch of(String source, Node line, LineForms forms, Predicate<Node> isLive) {
    StretchSwitch stretches = new StretchSwitch(source, forms, isLive);
    Outline.of(line.parts()).items().forEach(stretches::write);
    return stretches;
  }

  private void write(Outline.Item item) {
    if (!(item instanceof Outline.Block group)) {
      text.append(source, item.first().start(), item.first().end());
      return;
    }
    for (Outline.Arm arm : group.arms()) {
      write(new Outline.Leaf(arm.directive()));
      List<Node> run = new ArrayList<>();
      for (Outline.Item inner : arm.body()) {
        if (inner instanceof Outline.Leaf) {
          run.add(inner.first());
        } else {
          stretch(run);
          run.clear();
          write(inner);
        }
      }
      stretch(run);
    }
    write(new Outline.Leaf(requireNonNull(group.end())));
  }

  private void stretch(List<Node> parts) {
    if (parts.isEmpty()) {
      return;
    }
    boolean live = isLive.test(parts.get(0));
    int from = parts.get(0).start();
    String written = source.substring(from, parts.get(parts.size() - 1).end());
    String bare = parts.stream().map(part -> part.textIn(source)).collect(Collectors.joining());
    String hidden = forms.hidden(bare);
    String wanted = live ? bare : hidden;
    if (bare.isBlank() || written.equals(wanted)) {
      text.append(written);
    } else if (hidden == null || (live && (bare.contains("/*") || bare.endsWith("/")))) {
      left.add(
          new Problem(
              live
                  ? "this live stretch stays hidden, because it would open a comment"
                  : "this dead stretch is not hidden, because it holds */",
              "move the comment, the macro or the / out of the stretch",
              from));
      text.append(written);
    } else {
      changed.add(
          new Problem(
              live ? "this stretch is live, but hidden" : "this stretch is dead, but not hidden",
              from));
      text.append(wanted);
    }
  }

  String text() {
    return text.toString();
  }

  /** The stretches that an editor will not see as the variant has them. */
  List<Problem> left() {
    return left;
  }

  List<Problem> changed() {
    return changed;
  }
}
