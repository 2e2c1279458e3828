package dev.hashmark.rewrite;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Messages;
import dev.hashmark.logic.Analysis;
import dev.hashmark.logic.Undecided;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Retires again and again, in memory, until nothing changes, so that nothing is left for a second
 * run. One round can let the next do more: it may remove an {@code action}, after which nothing was
 * proved, or one of two includes that gave a file different values.
 */
final class RetireRounds {
  /** Each round analyses all sources, and a chain of dead actions takes a round for each. */
  private static final int MOST_ROUNDS = 20;

  /** The revisions of all rounds, joined, and the analysis that the last round worked from. */
  record Result(Collection<Revision> revisions, Analysis analysis) {}

  private final Messages messages;
  private final Map<Path, Revision> revisions = new TreeMap<>();

  /** Such a file is deleted in the round in which nothing needs it any more. */
  private final Set<Path> alwaysExcluded = new HashSet<>();

  private RetireRounds(Messages messages) {
    this.messages = messages;
  }

  static Result run(Assumption assumption, Messages messages) {
    return new RetireRounds(messages).round(assumption, 1);
  }

  private Result round(Assumption assumption, int number) {
    Analysis analysis = assumption.analysis();
    Collection<Revision> planned = new RetirePlan(assumption, alwaysExcluded).revisions(messages);
    // This round has said anew why a file stays as it is, if it still does.
    revisions.values().removeIf(revision -> !revision.changesFile());
    planned.forEach(next -> revisions.merge(next.source().path(), next, Revision::then));

    RevisedSources revised = new RevisedSources(planned);
    Result result = new Result(revisions.values(), analysis);
    if (revised.changed().isEmpty() || messages.hasErrors() || !analysis.hasEffects()) {
      return result;
    }
    try {
      return number == MOST_ROUNDS
          ? unfinished(result, "it took " + MOST_ROUNDS + " rounds")
          : round(assumption.in(analysis.after(revised::of)), number + 1);
    } catch (Undecided e) {
      return unfinished(result, "the solver's time ran out");
    }
  }

  private Result unfinished(Result result, String cause) {
    messages.add(
        Diagnostic.warning(
            "retire stopped before it was sure to be done, because " + cause, "run it again"));
    return result;
  }
}
