package dev.hashmark.diagnostic;

import java.util.List;

/** The bounds that turn runaway input into a message. Each message names its setting. */
public record Limits(int size, int loopRounds, int includeDepth, int nesting, int outputs) {
  public static final Limits DEFAULT = new Limits(64 << 20, 10_000_000, 200, 500, 100_000);

  private static final String RAISE = "if this is meant, raise ";

  public void checkSize(long actual, String what) {
    if (actual > size) {
      throw tooLarge(what);
    }
  }

  private Problem tooLarge(String what) {
    String limit = size % (1 << 20) == 0 ? (size >> 20) + " MiB" : size + " bytes";
    return passed(what + " is larger than the limit of " + limit, "maxSize (--max-size)");
  }

  public void checkRounds(long actual, String what) {
    if (actual > loopRounds) {
      throw passed(
          "more than the limit of " + loopRounds + " " + what + " in one source file",
          "maxLoopRounds (--max-loop-rounds)");
    }
  }

  public Problem endlessLoop() {
    return passed(
        "this loop never ends, as its rounds change no variable, and so passes the limit of "
            + loopRounds
            + " loop rounds",
        "maxLoopRounds (--max-loop-rounds)");
  }

  public void checkIncludeDepth(int actual) {
    if (actual > includeDepth) {
      throw passed(
          "includes nest deeper than the limit of " + includeDepth,
          "maxIncludeDepth (--max-include-depth)");
    }
  }

  public void checkNesting(int actual, String what) {
    if (actual > nesting) {
      throw passed(
          what + " nest deeper than the limit of " + nesting, "maxNesting (--max-nesting)");
    }
  }

  public void checkOutputs(int actual) {
    if (actual > outputs) {
      throw passed(
          "more than the limit of " + outputs + " files saved from one source file",
          "maxOutputs (--max-outputs)");
    }
  }

  private static Problem passed(String cause, String setting) {
    return new Problem(cause, RAISE + setting);
  }

  /**
   * Ends a command that would render again and again if an error is that of a limit, since each
   * render may take seconds to reach it.
   */
  public static void stopAtLimit(List<Diagnostic> messages) {
    for (Diagnostic message : messages) {
      if (message.isError() && message.hint() != null && message.hint().startsWith(RAISE)) {
        throw new Failure(message);
      }
    }
  }

  /** The message for input that is within every limit, and still too much for this JVM. */
  public static Problem exhausted(VirtualMachineError e) {
    return e instanceof StackOverflowError
        ? new Problem(
            "the input nests too deeply for Java's stack", "lower maxNesting or maxIncludeDepth")
        : new Problem(
            "the input needs more memory than Java was given",
            "raise -Xmx, or lower maxSize or threads");
  }
}
