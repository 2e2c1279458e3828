package dev.hashmark.cli;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Position;
import dev.hashmark.diagnostic.Severity;

/**
 * Writes messages as the workflow commands of GitHub Actions. No user's text can end a command or
 * start one.
 */
final class GitHubAnnotations {
  private GitHubAnnotations() {}

  static String of(Diagnostic message) {
    if (message.severity().compareTo(Severity.WARNING) < 0) {
      return plain(message.render());
    }
    Position at = message.at();
    String place =
        !at.hasFile()
            ? ""
            : " file="
                + escaped(at.file()).replace(":", "%3A").replace(",", "%2C")
                + (at.line() > 0 ? ",line=" + at.line() : "")
                + (at.column() > 0 ? ",col=" + at.column() : "");
    StringBuilder text = new StringBuilder(message.message());
    message.includedFrom().forEach(includer -> text.append("\nincluded from ").append(includer));
    text.append(message.hint() == null ? "" : "\nhint: " + message.hint());
    return "::"
        + (message.isError() ? "error" : "warning")
        + place
        + "::"
        + escaped(text.toString());
  }

  /** A line that is no command. */
  static String plain(String text) {
    return text.replaceAll(":(?=:)", ": ").replace("##[", "## [");
  }

  private static String escaped(String text) {
    return Diagnostic.printable(text.replace("%", "%25").replace("\r", "%0D").replace("\n", "%0A"));
  }
}
