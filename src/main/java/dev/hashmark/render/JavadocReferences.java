package dev.hashmark.render;

import dev.hashmark.source.Chars;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the names that the links of a Javadoc comment refer to. */
final class JavadocReferences {
  /** What a reference follows, in a comment of HTML. */
  private static final Pattern TAG =
      Pattern.compile(
          "@(?:link(?:plain)?|value|inheritDoc|see|throws|exception|uses|provides|serialField\\s++\\w++)[\\s*/]++");

  private JavadocReferences() {}

  /** Reads the comment in a range. One that is no Javadoc adds nothing. */
  static void addNames(String text, int from, int to, Set<String> names) {
    boolean markdown = text.startsWith("///", from);
    if (!markdown && !text.startsWith("/**", from)) {
      return;
    }
    for (Matcher tag = TAG.matcher(text).region(from, to); tag.find(); ) {
      addReference(text, tag.end(), to, names);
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
