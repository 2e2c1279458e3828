package dev.hashmark.dialect.hashinclude;

import dev.hashmark.diagnostic.Problem;
import dev.hashmark.source.Chars;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Parses {@code filename=PATH,replace=(NAME=VALUE,...))}, which follows an opening bracket. */
final class HashIncludeParameters {
  private final String text;
  private final int end;
  private final Map<String, String> replacements = new HashMap<>();
  private String path = "";
  private int at;

  HashIncludeParameters(String text, int from, int end) {
    this.text = text;
    this.at = from;
    this.end = end;
  }

  String path() {
    return path;
  }

  Map<String, String> replacements() {
    return replacements;
  }

  /** A block's marker names a file; an included file's line of defaults does not. */
  void parse(boolean namesFile) {
    Set<String> given = new HashSet<>();
    boolean more = !take(')');
    while (more) {
      int start = Chars.skipBlanks(text, at, end);
      String key = key();
      if (!key.equals("replace") && !(namesFile && key.equals("filename"))) {
        throw new Problem(
            "unknown parameter " + Problem.quote(key),
            namesFile ? "use filename and replace" : "use replace",
            start);
      } else if (!given.add(key)) {
        throw new Problem("the parameter " + Problem.quote(key) + " is repeated", start);
      }
      expect('=');
      if (key.equals("filename")) {
        path = value();
      } else {
        pairs();
      }
      more = goesOn();
    }
    if (namesFile ? path.isEmpty() : given.isEmpty()) {
      throw new Problem("the parameter '" + (namesFile ? "filename" : "replace") + "' is missing");
    }
  }

  private void pairs() {
    expect('(');
    boolean more = !take(')');
    while (more) {
      int start = Chars.skipBlanks(text, at, end);
      String name = key();
      if (name.isEmpty()
          || Chars.skip(name, 0, name.length(), HashInclude::isNamePart) < name.length()) {
        throw new Problem(
            Problem.quote(name) + " is not one word",
            "a name has only letters, digits, _ and $",
            start);
      } else if (!take('=')) {
        throw new Problem(
            Problem.quote(name) + " has no '=' and value",
            "inside a value, write \\, for a comma",
            start);
      }
      replacements.put(name, value());
      more = goesOn();
    }
  }

  private String key() {
    int start = at;
    at = Chars.skip(text, at, end, c -> c != '=' && c != ',' && c != ')');
    return text.substring(start, at).trim();
  }

  private String value() {
    StringBuilder value = new StringBuilder();
    while (at < end && text.charAt(at) != ',' && text.charAt(at) != ')') {
      boolean escape =
          text.charAt(at) == '\\' && at + 1 < end && ",()\\".indexOf(text.charAt(at + 1)) >= 0;
      at += escape ? 2 : 1;
      value.append(text.charAt(at - 1));
    }
    return value.toString().trim();
  }

  private boolean goesOn() {
    if (take(',')) {
      return true;
    }
    expect(')');
    return false;
  }

  private void expect(char wanted) {
    if (!take(wanted)) {
      throw new Problem("expected '" + wanted + "'", at);
    }
  }

  private boolean take(char wanted) {
    at = Chars.skipBlanks(text, at, end);
    boolean there = at < end && text.charAt(at) == wanted;
    at += there ? 1 : 0;
    return there;
  }
}
