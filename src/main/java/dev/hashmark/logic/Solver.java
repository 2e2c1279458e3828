package dev.hashmark.logic;

import static dev.hashmark.logic.Formula.Constant.TRUE;

import dev.hashmark.diagnostic.Problem;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds values for which a formula holds. It keeps the time limit of one command. */
public final class Solver {
  public static final int DEFAULT_SECONDS = 60;

  /** One question may take this share of the limit, so that a hard one leaves time for the rest. */
  private static final int SHARES = 10;

  private final long share;
  private long left;

  public Solver(Duration limit) {
    this.left = limit.toNanos();
    this.share = left / SHARES;
  }

  /** Reads a limit in seconds, or gives the default one for null. */
  public static Solver limitedTo(@Nullable String seconds) {
    if (seconds != null && !seconds.matches("[0-9]{1,6}")) {
      throw new Problem(
          "the time limit must be a number of seconds, not " + Problem.quote(seconds));
    }
    return new Solver(
        Duration.ofSeconds(seconds == null ? DEFAULT_SECONDS : Integer.parseInt(seconds)));
  }

  /**
   * Values, within the given ones, under which a formula holds. They name only its inputs.
   *
   * @param preferred values of which as many as possible are kept
   */
  public Optional<OpenValues> solve(
      Formula formula, OpenValues within, Map<Input, Integer> preferred) throws Undecided {
    Formula rest = within.restrict(formula);

    if (rest instanceof Formula.Constant) {
      return rest == TRUE ? Optional.of(new OpenValues()) : Optional.empty();
    }
    // Most conditions only join tests by &&, which leaves nothing to search for.
    OpenValues plain = new OpenValues();
    boolean searches = false;
    for (Formula conjunct : rest.conjuncts()) {
      if (!(conjunct instanceof Formula.In in)) {
        searches = true;
      } else if (!plain.narrow(in)
          || !plain.narrow(new Formula.In(in.input(), within.of(in.input())))) {
        return Optional.empty();
      }
    }
    if (!searches) {
      return Optional.of(plain);
    }
    long start = System.nanoTime();
    try {
      return new SatSearch(within, start + Math.min(share, left)).solve(rest, preferred);
    } finally {
      left -= System.nanoTime() - start;
    }
  }
}
