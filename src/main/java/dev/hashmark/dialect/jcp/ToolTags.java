package dev.hashmark.dialect.jcp;

import dev.hashmark.source.Chars;
import java.util.Set;

/**
 * The comments that other tools write between dollars, such as {@code //$Id$}. They are no
 * uncomment markers.
 */
final class ToolTags {
  private static final Set<String> ECLIPSE =
      Set.of("FALL-THROUGH", "CASES-OMITTED", "IDENTITY-COMPARISON", "JUnit-BEGIN", "JUnit-END");

  /** The keywords that version control expands to {@code $Keyword: value $}. */
  private static final Set<String> KEYWORDS =
      Set.of(
          "Id",
          "Header",
          "CVSHeader",
          "Author",
          "Date",
          "DateTime",
          "Revision",
          "Rev",
          "Log",
          "Source",
          "RCSfile",
          "Name",
          "State",
          "Locker",
          "HeadURL",
          "URL",
          "File",
          "Change",
          "Format",
          "LastChangedBy",
          "LastChangedDate",
          "LastChangedRevision");

  private ToolTags() {}

  /** Whether the text after a comment's first dollar is such a tag. */
  static boolean isAt(String text, int at, int to) {
    if (at >= to || text.charAt(at) < 'A' || text.charAt(at) > 'Z') {
      return false;
    }
    int end = at;
    while (end < to && (text.charAt(end) == '-' || Chars.isWordPart(text.charAt(end)))) {
      end++;
    }
    char next = end < to ? text.charAt(end) : ' ';
    if (next == ':') {
      return KEYWORDS.contains(text.substring(at, end))
          && text.charAt(Chars.trimEnd(text, end, to) - 1) == '$';
    }
    if (next != '$') {
      return false;
    }
    String word = text.substring(at, end);
    // A word between dollars that is alone on its line is a tag of some tool, and no Java.
    return Chars.trimEnd(text, end, to) == end + 1
        || ECLIPSE.contains(word)
        || word.matches("NON-NLS-\\d+")
        || (KEYWORDS.contains(word) && Chars.isBlank(text.charAt(end + 1)));
  }
}
