package dev.hashmark.rewrite;

import dev.hashmark.program.Node;
import dev.hashmark.program.Op;
import dev.hashmark.render.LineForms;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Hides the dead stretches of a line with conditions inside it, and uncovers the live ones. */
final class StretchSwitch {
  /** A remark on the stretch at an offset of the source. */
  record Note(int at, String cause) {}

  private final String source;
  private final LineForms forms;
  private final StringBuilder text = new StringBuilder();
  private final List<Note> left = new ArrayList<>();
  private final List<Note> changed = new ArrayList<>();

  /**
   * In a dead line every stretch is dead, so the result does not depend on earlier switches. Text
   * that stands in no condition is left alone, as no later switch could restore it.
   */
  StretchSwitch(String source, Node line, LineForms forms, Predicate<Node> live) {
    this.source = source;
    this.forms = forms;
    int depth = 0;
    List<Node> parts = line.parts();
    for (int i = 0; i < parts.size(); ) {
      Node part = parts.get(i);
      int end = i + 1;
      if (part.isText() && depth > 0) {
        while (parts.get(end).isText()) {
          end++;
        }
        stretch(parts.subList(i, end), live.test(part));
      } else {
        depth += part.op() instanceof Op.If ? 1 : part.op() == Op.Edge.ENDIF ? -1 : 0;
        text.append(source, part.start(), part.end());
      }
      i = end;
    }
  }

  private void stretch(List<Node> parts, boolean live) {
    int from = parts.get(0).start();
    String written = source.substring(from, parts.get(parts.size() - 1).end());
    String bare = parts.stream().map(part -> part.textIn(source)).collect(Collectors.joining());
    String hidden = forms.hidden(bare);
    String wanted = live ? bare : hidden;
    if (bare.isBlank() || written.equals(wanted)) {
      text.append(written);
    } else if (hidden == null || (live && (bare.contains("/*") || bare.endsWith("/")))) {
      left.add(
          new Note(
              from,
              live
                  ? "this live stretch stays hidden, because it would open a comment"
                  : "this dead stretch is not hidden, because it holds */"));
      text.append(written);
    } else {
      changed.add(
          new Note(
              from,
              live ? "this stretch is live, but hidden" : "this stretch is dead, but not hidden"));
      text.append(wanted);
    }
  }

  String text() {
    return text.toString();
  }

  /** The stretches that an editor will not see as the variant has them. */
  List<Note> left() {
    return left;
  }

  List<Note> changed() {
    return changed;
  }
}
