package dev.hashmark.expr;

import dev.hashmark.source.Chars;
import org.apache.maven.artifact.versioning.ComparableVersion;

/** The order of versions, which is Maven's. */
public final class Versions {
  private Versions() {}

  /** Compares two values as they were written, so that 1.10 comes after 1.9. */
  public static int compare(Value left, Value right) {
    return new ComparableVersion(left.spelling())
        .compareTo(new ComparableVersion(right.spelling()));
  }

  /** Whether a text is three or more numbers with dots between them. */
  public static boolean isLiteral(String text) {
    return countNumbers(text) >= 3;
  }

  /** How to write a comparison with a version that was spelt as a number or a string. */
  static String hint(Operator operator, String version) {
    int numbers = countNumbers(version);
    String byFunction = "vercmp(a, \"" + version + "\") " + operator.symbol() + " 0";
    if (numbers == 0) {
      return "for versions, write " + byFunction;
    }
    String literal = version + ".0".repeat(Math.max(0, 3 - numbers));
    return "for versions, write " + literal + " (three numbers, and no quotes), or " + byFunction;
  }

  /** 0 unless the text is nothing but numbers with dots between them. */
  private static int countNumbers(String text) {
    String[] parts = text.split("\\.", -1);
    for (String part : parts) {
      if (part.isEmpty()
          || Chars.skip(part, 0, part.length(), c -> c >= '0' && c <= '9') < part.length()) {
        return 0;
      }
    }
    return parts.length;
  }
}
