package dev.hashmark.maven.child;

import dev.hashmark.check.CompilerMessage;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What a child Maven printed. Whether it succeeded is told by its exit code, and never by this. */
public record BuildLog(List<String> lines) {
  private static final Pattern COLOUR = Pattern.compile("\\e\\[[0-9;]*m");

  /**
   * A line that starts a message. A user's settings may put a time or a thread before its level.
   */
  private static final Pattern LEVEL =
      Pattern.compile("^.{0,60}?\\[(ERROR|WARNING|WARN|INFO|DEBUG)\\] ?(.*)");

  private static final Pattern LOCATED =
      Pattern.compile("(.+?\\.java):\\[(\\d{1,9})(?:,(\\d{1,9}))?\\] ?(.*)");

  /**
   * Version 4 of the compiler plugin ends a message with its place, which may start at the
   * project's root.
   */
  private static final Pattern LOCATED_AT_END =
      Pattern.compile("(?s)(.*)\\n +at (.+\\.java)\\[(\\d{1,9})(?:,(\\d{1,9}))?\\]");

  private static final Pattern TEST_TOTALS =
      Pattern.compile(
          "(?:.*\\] )?Tests run: (\\d{1,9}), Failures: (\\d{1,9}), Errors: (\\d{1,9}), Skipped: (\\d{1,9})(?:, Flakes: \\d+)?");

  /** Where Maven's advice begins, after the errors. */
  private static final Pattern ADVICE =
      Pattern.compile("(-> \\[Help|To see the full stack trace|Re-run Maven).*");

  private static final int MOST_ERROR_LINES = 40;
  private static final int JAVAC_TAB_WIDTH = 8;

  /** The totals of all test runs. Skipped tests are not among those that ran. */
  public record Tests(int run, int failed) {}

  static BuildLog read(Path file) throws IOException {
    Charset charset = Charset.forName(System.getProperty("native.encoding", "UTF-8"));
    // A clean of the whole build directory may have taken the log.
    String text = Files.exists(file) ? new String(Files.readAllBytes(file), charset) : "";
    return new BuildLog(COLOUR.matcher(text).replaceAll("").lines().toList());
  }

  /** The message of a compiler plugin's exception, which lists the errors as its log does. */
  public static BuildLog ofFailure(String message) {
    return new BuildLog(
        message.lines().map(line -> line.startsWith(" ") ? line : "[ERROR] " + line).toList());
  }

  public Tests tests() {
    int run = 0;
    int failed = 0;
    for (String line : lines) {
      Matcher totals = TEST_TOTALS.matcher(line);
      if (totals.matches()) {
        run += Integer.parseInt(totals.group(1)) - Integer.parseInt(totals.group(4));
        failed += Integer.parseInt(totals.group(2)) + Integer.parseInt(totals.group(3));
      }
    }
    return new Tests(run, failed);
  }

  /**
   * The compiler's errors, each once. Under {@code -Werror} its warnings count as errors. Relative
   * paths start at {@code root}.
   */
  public List<CompilerMessage> compilerErrors(Path root) {
    boolean warningsFail =
        lines.stream().anyMatch(line -> line.contains("[ERROR]") && line.contains("-Werror"));
    Map<String, CompilerMessage> errors = new LinkedHashMap<>();
    for (int i = 0; i < lines.size(); i++) {
      Matcher level = LEVEL.matcher(lines.get(i));
      if (level.matches()
          && (level.group(1).equals("ERROR")
              || (warningsFail && level.group(1).startsWith("WARN")))) {
        Matcher located = LOCATED.matcher(level.group(2));
        // Maven repeats each error in its summary, with another layout for the further lines.
        if (located.matches()) {
          errors.putIfAbsent(located.group(), message(located, furtherLines(i)));
        }
        Matcher atEnd = LOCATED_AT_END.matcher(level.group(2) + furtherLines(i));
        if (atEnd.matches()) {
          errors.putIfAbsent(
              atEnd.group(),
              new CompilerMessage(
                  root.resolve(atEnd.group(2)),
                  Integer.parseInt(atEnd.group(3)),
                  column(atEnd.group(4)),
                  JAVAC_TAB_WIDTH,
                  atEnd.group(1)));
        }
      }
    }
    return List.copyOf(errors.values());
  }

  private static CompilerMessage message(Matcher located, String furtherLines) {
    // On Windows the compiler plugin writes a slash before the drive.
    Path file = Path.of(located.group(1).replaceFirst("^/([A-Za-z]:/)", "$1"));
    int line = Integer.parseInt(located.group(2));
    int column = column(located.group(3));
    String text = located.group(4).replaceFirst("^error: ", "");
    // A forked compiler's message has that prefix, and its column is the number of characters
    // before the caret.
    boolean forked = !text.equals(located.group(4));
    return new CompilerMessage(
        file,
        line,
        forked ? column + 1 : column,
        forked ? 1 : JAVAC_TAB_WIDTH,
        text + furtherLines);
  }

  private static int column(@Nullable String digits) {
    return digits == null ? 1 : Integer.parseInt(digits);
  }

  private String furtherLines(int first) {
    StringBuilder text = new StringBuilder();
    for (int i = first + 1;
        i < lines.size() && lines.get(i).startsWith("  ") && !LEVEL.matcher(lines.get(i)).matches();
        i++) {
      text.append('\n').append(lines.get(i));
    }
    return text.toString();
  }

  /**
   * The first lines that say why the build failed. If Maven logged no error, they are its last
   * lines.
   */
  public String errors() {
    Set<String> errors = new LinkedHashSet<>();
    boolean inError = false;
    for (String line : lines) {
      Matcher level = LEVEL.matcher(line);
      inError = level.matches() ? level.group(1).equals("ERROR") : inError;
      String text = level.matches() ? level.group(2) : line;
      if (inError && ADVICE.matcher(text).matches()) {
        break;
      }
      if (inError && !text.isBlank() && !text.startsWith("\tat ")) {
        errors.add(text.replaceFirst(" ?-> \\[Help \\d+\\]$", ""));
      }
    }
    List<String> shown =
        errors.isEmpty()
            ? lines.subList(Math.max(0, lines.size() - MOST_ERROR_LINES), lines.size())
            : List.copyOf(errors);
    return shown.stream().limit(MOST_ERROR_LINES).collect(Collectors.joining("\n"));
  }
}
