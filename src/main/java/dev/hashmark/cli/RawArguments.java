package dev.hashmark.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Mends the arguments that Java has garbled. Without a UTF-8 locale, which is the default in a
 * container, it turns each byte outside ASCII into U+FFFD. Linux still has the bytes.
 */
final class RawArguments {
  private RawArguments() {}

  static List<String> mended(List<String> arguments) {
    List<String> raw;
    try {
      raw =
          List.of(
              new String(Files.readAllBytes(Path.of("/proc/self/cmdline")), UTF_8).split("\0", -1));
    } catch (IOException notLinux) {
      return arguments;
    }
    // The last entry is what follows the last terminator.
    List<String> last = raw.subList(Math.max(0, raw.size() - 1 - arguments.size()), raw.size() - 1);
    return asciiOf(last).equals(asciiOf(arguments)) ? last : arguments;
  }

  private static List<String> asciiOf(List<String> arguments) {
    return arguments.stream().map(argument -> argument.replaceAll("\\P{ASCII}", "")).toList();
  }
}
