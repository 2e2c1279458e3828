package dev.hashmark.maven.pom;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The order of the phases of Maven's default lifecycle, as far as the compilers. */
public final class Phases {
  private static final List<String> ORDER =
      List.of(
          "validate",
          "initialize",
          "generate-sources",
          "process-sources",
          "generate-resources",
          "process-resources",
          "compile",
          "process-classes",
          "generate-test-sources",
          "process-test-sources",
          "generate-test-resources",
          "process-test-resources",
          "test-compile");

  private Phases() {}

  /**
   * Whether a phase comes before one of the above. It is false for null, which is the phase of a
   * goal on the command line.
   */
  public static boolean isBefore(@Nullable String phase, String other) {
    return phase != null && ORDER.subList(0, ORDER.indexOf(other)).contains(phase);
  }

  public static String compilerOf(boolean tests) {
    return tests ? "test-compile" : "compile";
  }
}
