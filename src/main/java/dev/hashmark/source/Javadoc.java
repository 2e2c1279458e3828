package dev.hashmark.source;

import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads Javadoc comments: the names that their links refer to, and where their examples are. */
public final class Javadoc {
  /** What a reference follows, in a comment of HTML. */
  private static final Pattern TAG =
      Pattern.compile(
          "@(?:link(?:plain)?|value|inheritDoc|see|throws|exception|uses|provides|serialField\\s++\\w++)[\\s*/]++");

  /** What a reference follows in the markup of a snippet. */
  private static final Pattern SNIPPET_LINK = Pattern.compile("\\btarget\\s*+=\\s*+[\"']?+");

  private Javadoc() {}

  /** Whether an offset in a comment lies in an example, such as one in {@code <pre>}. */
  public static boolean isInExample(String text, int offset) {
    String before = text.substring(Math.max(0, offset - 10_000), offset);
    String comment = before.substring(Math.max(0, before.lastIndexOf("/*")));
    int code = Math.max(comment.lastIndexOf("{@code"), comment.lastIndexOf("{@snippet"));
    return comment.lastIndexOf("<pre") > comment.lastIndexOf("</pre")
        || (code >= 0
            && comment.substring(code).chars().map(c -> c == '{' ? 1 : c == '}' ? -1 : 0).sum()
                > 0);
  }

  /** Reads the comment in a range. One that is no Javadoc adds nothing. */
  public static void addNames(String text, int from, int to, Set<String> names) {
    boolean markdown = text.startsWith("///", from);
    if (!markdown && !text.startsWith("/**", from)) {
      return;
    }
    for (Matcher tag = TAG.matcher(text).region(from, to); tag.find(); ) {
      addReference(text, tag.end(), to, names);
    }
    int snippet = Chars.indexOf(text, "{@snippet", from, to);
    for (Matcher link = SNIPPET_LINK.matcher(text).region(snippet < 0 ? to : snippet, to);
        link.find(); ) {
      addReference(text, link.end(), to, names);
    }
    for (int at = from; markdown && at < to; at++) {
      if (text.charAt(at) == '[') {
        addReference(text, at + 1, to, names);
      }
    }
  }

  /** Reads a reference such as {@code Map#put(Key, Value)}, and not the label after it. */
  private static void addReference(String text, int from, int to, Set<String> names) {
    int depth = 0;
    for (int at = from; at < to; ) {
      int end = Chars.skip(text, at, to, Character::isJavaIdentifierPart);
      if (end > at) {
        names.add(text.substring(at, end));
        at = end;
        continue;
      }
      char c = text.charAt(at++);
      depth += c == '(' || (c == '<' && at > from + 1) ? 1 : c == ')' || c == '>' ? -1 : 0;
      if (c == '}' || c == '@' || (depth <= 0 && ".#/>".indexOf(c) < 0)) {
        return;
      }
    }
  }
}
