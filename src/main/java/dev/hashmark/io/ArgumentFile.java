package dev.hashmark.io;

import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Collectors;

/**
 * The file of {@code java @file}. What is in it is not shown in a list of processes, and no shell
 * or Windows launcher takes its quotes apart.
 */
public final class ArgumentFile {
  private ArgumentFile() {}

  /** The encoding in which the launcher reads it. */
  public static Charset charset() {
    return Charset.forName(System.getProperty("sun.jnu.encoding", "UTF-8"));
  }

  public static String textOf(List<String> arguments) {
    return arguments.stream()
        .map(argument -> '"' + escape(argument) + "\"\n")
        .collect(Collectors.joining());
  }

  private static String escape(String argument) {
    return argument
        .replace("\\", "\\\\")
        .replace("\"", "\\\"")
        .replace("\n", "\\n")
        .replace("\r", "\\r");
  }
}
