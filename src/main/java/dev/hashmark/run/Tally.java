package dev.hashmark.run;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Messages;
import dev.hashmark.job.Folders;
import dev.hashmark.job.Listing;
import java.nio.file.Path;
import java.util.List;

/** Sums up what became of the files of a run. */
final class Tally {
  private Tally() {}

  /** Says of each file why it was rendered or removed. */
  static void explain(
      List<ProcessedFile> results, List<Path> removed, Folders folders, Messages messages) {
    for (ProcessedFile result : results) {
      String done = result.file().processed() ? "rendered, because " : "copied, because ";
      String fate =
          result.failed()
              ? "failed"
              : result.isExcluded()
                  ? "left out, by its excludeif"
                  : result.isUpToDate() ? "up to date" : done + result.reason();
      messages.add(Diagnostic.detail(folders.name(result.file().path()) + ": " + fate));
    }
    for (Path path : removed) {
      messages.add(
          Diagnostic.detail(folders.name(path) + ": removed, because no source gives it any more"));
    }
  }

  static CompletedRun.Counts count(List<ProcessedFile> results, Listing listing) {
    int processed = 0;
    int excluded = 0;
    int upToDate = 0;
    for (ProcessedFile result : results) {
      excluded += result.isExcluded() ? 1 : 0;
      processed += result.file().processed() && !result.isExcluded() ? 1 : 0;
      upToDate += result.isUpToDate() ? 1 : 0;
    }
    return new CompletedRun.Counts(
        processed, results.size() - processed - excluded, excluded + listing.leftOut(), upToDate);
  }
}
