package dev.hashmark.gradle;

import dev.hashmark.check.CompilerMessage;
import dev.hashmark.check.Finding;
import dev.hashmark.check.VariantOutputs;
import dev.hashmark.job.Job;
import dev.hashmark.job.SourceReader;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the errors in what javac has printed. */
final class JavacOutput {
  /** The place and the message, the source line, the caret, and indented details. */
  private static final Pattern ERROR =
      Pattern.compile(
          "(?m)^(?<file>\\S.*\\.java):(?<line>\\d{1,9}): (?<kind>error|warning): (?<text>.*)\\n.*\\n(?<indent>[ \\t]*)\\^(?<details>(?:\\n[ \\t]+\\S.*)*+)");

  private JavacOutput() {}

  /** The warnings count too if {@code -Werror} has made an error of them. */
  static List<CompilerMessage> errors(String printed) {
    String text = printed.replace("\r\n", "\n");
    boolean warningsFail = text.contains("-Werror specified");
    Set<CompilerMessage> errors = new LinkedHashSet<>();
    for (Matcher found = ERROR.matcher(text); found.find(); ) {
      if (warningsFail || found.group("kind").equals("error")) {
        errors.add(
            new CompilerMessage(
                found.group("file"),
                Integer.parseInt(found.group("line")),
                found.group("indent").length() + 1,
                1,
                found.group("text") + found.group("details")));
      }
    }
    return List.copyOf(errors);
  }

  /** Places an error in the file of the user's that its text came from. */
  static Finding locate(CompilerMessage error, VariantOutputs outputs, Job job) {
    SourceReader reader = job.newReader();
    return outputs.locate(error, file -> reader.decode(file, reader.bytes(file)));
  }
}
