package dev.hashmark.check;

import dev.hashmark.diagnostic.Diagnostic;

/**
 * A message of a check, and the true line that the report shows it at. After {@code #line} the
 * message itself names another.
 */
public record Finding(Diagnostic diagnostic, String file, int line) {
  public static Finding of(Diagnostic diagnostic) {
    return new Finding(diagnostic, diagnostic.at().file(), diagnostic.at().line());
  }
}
