package dev.hashmark.diagnostic;

import java.util.Collection;
import java.util.Locale;
import java.util.TreeSet;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Finds the name that was probably meant. */
public final class Suggestions {
  private Suggestions() {}

  /** A hint that names the candidate nearest to the word, or "" if none is near. */
  public static String nearest(String word, Collection<String> candidates) {
    String folded = word.toLowerCase(Locale.ROOT);
    int best = Math.min(4, 1 + (word.length() + 2) / 3);
    LevenshteinDistance distance = new LevenshteinDistance(best);
    String hint = "";
    for (String candidate : new TreeSet<>(candidates)) {
      int edits = distance.apply(folded, candidate.toLowerCase(Locale.ROOT));
      if (edits >= 0 && edits < best && edits < word.length()) {
        best = edits;
        hint = "did you mean " + Problem.quote(candidate) + "?";
      }
    }
    return hint;
  }
}
