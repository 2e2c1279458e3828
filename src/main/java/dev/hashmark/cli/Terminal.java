package dev.hashmark.cli;

import static java.util.Objects.requireNonNullElse;

import java.io.Console;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Tells whether the process's output goes to a terminal. */
final class Terminal {
  static final int OUT = 1;
  static final int ERR = 2;

  private Terminal() {}

  /**
   * Linux says so for each stream. Elsewhere, Java knows only whether input and output both are
   * terminals.
   */
  static boolean isAt(int descriptor) {
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor)).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException | UnsupportedOperationException notLinux) {
      return hasConsole();
    }
  }

  static boolean showsColourAt(int descriptor) {
    return requireNonNullElse(System.getenv("NO_COLOR"), "").isEmpty()
        && !"dumb".equals(System.getenv("TERM"))
        && (File.separatorChar == '/' || System.getenv("WT_SESSION") != null)
        && isAt(descriptor);
  }

  /**
   * Java 22 to 24 have a console even when there is no terminal, so they are asked by a method that
   * Java 17 lacks.
   */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean hasConsole() {
    Console console = System.console();
    try {
      return console != null
          && Boolean.TRUE.equals(Console.class.getMethod("isTerminal").invoke(console));
    } catch (ReflectiveOperationException beforeJava22) {
      return true;
    }
  }
}
