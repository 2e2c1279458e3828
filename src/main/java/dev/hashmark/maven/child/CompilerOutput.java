package dev.hashmark.maven.child;

import dev.hashmark.check.CompilerMessage;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds the places in a compiler's messages. Maven's compiler plugins hand these over only as text,
 * in their exception or through the {@code Log} that Maven gives them.
 */
public final class CompilerOutput {
  private static final String FILE = "(?:file://)?(?<file>\\S.*?\\.\\w+)";
  private static final String LINE = "(?<line>\\d{1,9})";
  private static final String COLUMN = "(?<column>\\d{1,9})";
  private static final String TEXT = "(?<text>(?s:.*))";

  /** The forms of the compiler plugin 3, of Kotlin and Scala, and of the compiler plugin 4. */
  private static final List<Pattern> FORMS =
      List.of(
          Pattern.compile(FILE + ":\\[" + LINE + "(?:," + COLUMN + ")?] ?" + TEXT),
          Pattern.compile(FILE + ": ?\\(?" + LINE + "(?:(?::|, )" + COLUMN + ")?\\)?:? " + TEXT),
          Pattern.compile(TEXT + "\\n +at " + FILE + "\\[" + LINE + "(?:," + COLUMN + ")?]"));

  private static final int JAVAC_TAB_WIDTH = 8;

  private CompilerOutput() {}

  /**
   * The messages in a text that name a place in an existing file, each once. A message goes on over
   * the indented lines that follow it.
   *
   * @param folders where relative paths may start
   */
  public static List<CompilerMessage> parse(String text, List<Path> folders) {
    List<CompilerMessage> messages = new ArrayList<>();
    for (String message : text.replace("\r\n", "\n").split("\n(?![ \\t])", 0)) {
      FORMS.stream()
          .map(form -> form.matcher(message.stripTrailing()))
          .filter(Matcher::matches)
          .flatMap(found -> folders.stream().map(folder -> located(found, folder)))
          .filter(located -> new File(located.file()).isFile())
          .findFirst()
          .ifPresent(messages::add);
    }
    return messages.stream().distinct().toList();
  }

  private static CompilerMessage located(Matcher found, Path folder) {
    // On Windows the compiler plugin writes a slash before the drive.
    String name = found.group("file").replaceFirst("^/([A-Za-z]:/)", "$1");
    String file = new File(name).isAbsolute() ? name : new File(folder.toFile(), name).getPath();
    int line = Integer.parseInt(found.group("line"));
    int column = found.group("column") == null ? 1 : Integer.parseInt(found.group("column"));
    String text = found.group("text").replaceFirst("^error: ", "");
    // A forked javac's message has that prefix, and its column is the number of characters before
    // the caret.
    boolean forked = file.endsWith(".java") && !text.equals(found.group("text"));
    int tabWidth = file.endsWith(".java") && !forked ? JAVAC_TAB_WIDTH : 1;
    return new CompilerMessage(file, line, forked ? column + 1 : column, tabWidth, text);
  }
}
