package dev.hashmark.merge;

import dev.hashmark.source.Chars;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A line of a copy as the merged tree has it, without its line end. */
record Line(String text, Names names) {
  /** What must become of its names in its variant, for the copy to come back. */
  enum Names {
    /** The renames find nothing in it. */
    EITHER,
    RENAMED,
    KEPT
  }

  static Line plain(String text) {
    return new Line(text, Names.EITHER);
  }

  static List<String> texts(List<Line> lines) {
    return lines.stream().map(Line::text).toList();
  }

  /** The one line that serves two variants, or null if none does. */
  @Nullable Line sharedWith(Line other) {
    if (!text.equals(other.text)) {
      return null;
    }
    return names == Names.EITHER
        ? other
        : other.names == Names.EITHER || other.names == names ? this : null;
  }

  /** The one run of lines that serves two variants, if there is one. */
  static Optional<List<Line>> shared(List<Line> one, List<Line> other) {
    List<Line> shared = new ArrayList<>();
    for (int i = 0; i < one.size() && one.size() == other.size(); i++) {
      Line line = one.get(i).sharedWith(other.get(i));
      if (line == null) {
        return Optional.empty();
      }
      shared.add(line);
    }
    return one.size() == other.size() ? Optional.of(shared) : Optional.empty();
  }

  boolean isBlank() {
    return Chars.indent(text) == text.length();
  }
}
