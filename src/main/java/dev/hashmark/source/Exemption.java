package dev.hashmark.source;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * A comment such as {@code #rename-} or {@code <!-- #rename+ -->} on a line of its own. In a text
 * where no directive is read, it does what JCP's directive of that name does.
 */
final class Exemption {
  private static final Pattern MARKER =
      Pattern.compile("(?m)^[ \\t]*+(?://|/\\*|<!--)? ?#rename([-+])(?!\\w)");

  private Exemption() {}

  /** The matches that are not between a {@code #rename-} and the next {@code #rename+}. */
  static List<Renames.Match> outside(List<Renames.Match> matches, String text) {
    if (!text.contains("#rename-")) {
      return matches;
    }
    TreeMap<Integer, Boolean> renames = new TreeMap<>(Map.of(0, true));
    MARKER
        .matcher(text)
        .results()
        .forEach(marker -> renames.put(marker.start(), marker.group(1).equals("+")));
    return matches.stream()
        .filter(match -> requireNonNull(renames.floorEntry(match.from())).getValue())
        .toList();
  }
}
