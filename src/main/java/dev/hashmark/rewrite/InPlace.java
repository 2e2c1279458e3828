package dev.hashmark.rewrite;

import dev.hashmark.diagnostic.Messages;
import dev.hashmark.io.SourceLock;
import dev.hashmark.io.Transaction;
import dev.hashmark.job.Job;
import java.nio.file.Path;
import java.util.List;

/** The steps that every command takes which rewrites sources. */
public final class InPlace {
  private InPlace() {}

  /**
   * Locks the jobs' source folders, has {@code plan} fill a transaction, and commits that unless
   * there was an error.
   *
   * @param writes false for a check or a dry run, which takes no lock
   */
  public static void run(
      List<Job> jobs,
      boolean writes,
      boolean failOnWarning,
      Transaction transaction,
      Messages messages,
      Runnable plan) {
    jobs.forEach(job -> job.recoverSources(messages));
    List<Path> folders =
        writes
            ? jobs.stream().flatMap(job -> job.folders().sources().stream()).toList()
            : List.of();
    try (SourceLock lock = SourceLock.acquire(folders, messages)) {
      plan.run();
      messages.failIfWarned(failOnWarning);
      if (writes && !messages.hasErrors()) {
        transaction.commit(lock);
      }
    }
  }
}
