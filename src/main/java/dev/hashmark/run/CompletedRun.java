package dev.hashmark.run;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Messages;
import dev.hashmark.diagnostic.Report;
import dev.hashmark.job.Folders;
import dev.hashmark.job.SourceFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/**
 * What a run did.
 *
 * @param sources the files of the source folders that were processed, copied or excluded by a
 *     directive
 * @param opened the other files that were read
 * @param outputs the paths of all outputs from the target, up to date or not
 * @param written the outputs whose bytes changed
 */
public record CompletedRun(
    List<Diagnostic> messages,
    Counts counts,
    List<SourceFile> sources,
    Set<Path> opened,
    Set<String> outputs,
    List<Path> written,
    List<Path> removed) {
  /** {@code upToDate} counts among the files that were processed or copied. */
  public record Counts(int processed, int copied, int excluded, int upToDate) {}

  static CompletedRun stopped(Messages messages) {
    return new CompletedRun(
        messages.list(),
        new Counts(0, 0, 0, 0),
        List.of(),
        Set.of(),
        Set.of(),
        List.of(),
        List.of());
  }

  /** What to tell the user. {@code mention} is added to the summary, to name the variant. */
  public Report report(String mention, Folders folders) {
    String summary =
        "Files: "
            + counts.processed()
            + " processed, "
            + counts.copied()
            + " copied, "
            + counts.excluded()
            + " excluded ("
            + counts.upToDate()
            + " up to date, "
            + written.size()
            + " written, "
            + removed.size()
            + " removed)";
    return new Report(messages, summary + mention + ", in " + folders.name(folders.target()));
  }
}
