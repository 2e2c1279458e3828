package dev.hashmark.job;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Position;
import dev.hashmark.diagnostic.Problem;
import dev.hashmark.io.SafeFiles;
import dev.hashmark.io.TextFile;
import dev.hashmark.source.Source;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What renames mean for the files of a job, beyond the text that is rendered. */
public final class Renaming {
  private Renaming() {}

  /**
   * The bytes of a copied file, if they are not its source's. A services file is renamed, and in a
   * Maven build any text file is.
   */
  public static Optional<byte[]> ofCopy(Job job, SourceFile file) {
    return appliesToCopy(job, file)
        ? TextFile.renamed(file.path(), job.renames())
        : Optional.empty();
  }

  private static boolean appliesToCopy(Job job, SourceFile file) {
    return !job.renames().isEmpty()
        && !job.selection().isCopyOnly(file.relative())
        && (job.policy().execution() != null
            || ("/" + file.relative()).contains("/META-INF/services/"));
  }

  /** A warning if a file is copied with an old name in it. */
  public static Optional<Diagnostic> missedInCopy(Job job, SourceFile file) {
    return job.renames().isEmpty()
            || appliesToCopy(job, file)
            || job.selection().isCopyOnly(file.relative())
        ? Optional.empty()
        : missedIn(
            file.path(),
            job,
            "the file's extension is not listed",
            "add it to extensions (--extensions), or name the file in copyOnly (--copy-only)");
  }

  /** A warning at the first old name in some folders that are not renamed, for a given reason. */
  public static Optional<Diagnostic> firstMissedIn(
      List<Path> folders, Job job, String reason, String hint) {
    return folders.stream()
        .filter(folder -> !job.renames().isEmpty())
        .flatMap(folder -> SafeFiles.filesBelow(folder).stream())
        .flatMap(file -> missedIn(file, job, reason, hint).stream())
        .findFirst();
  }

  private static Optional<Diagnostic> missedIn(Path file, Job job, String reason, String hint) {
    String text = TextFile.read(file).map(TextFile::text).orElse("");
    return job.renames().find(text).stream()
        .findFirst()
        .map(
            match -> {
              // The line is not shown, as a resource may hold a secret.
              Position at =
                  Source.of(file, job.folders().name(file), text)
                      .withText(text)
                      .positionOf(match.from());
              String name = Problem.quote(text.substring(match.from(), match.to()));
              return Diagnostic.warning(name + " is not renamed here, because " + reason, hint)
                  .at(at);
            });
  }

  /** An error for each file that a rename gives the path of another. */
  public static List<Diagnostic> clashes(Job job, List<SourceFile> files, FirstPassResult first) {
    List<Diagnostic> errors = new ArrayList<>();
    Map<String, SourceFile> byPath = new HashMap<>();
    for (SourceFile file : job.renames().isEmpty() ? List.<SourceFile>of() : files) {
      String path = job.outputPath(file);
      SourceFile other = first.excludes(file) ? null : byPath.put(path, file);
      if (other != null && !other.relative().equals(file.relative())) {
        errors.add(
            Diagnostic.error(
                    "the renames give both this file and "
                        + job.folders().name(other.path())
                        + " the path "
                        + path,
                    "change the renames, or leave one of the files out")
                .in(job.folders().name(file.path())));
      }
    }
    return errors;
  }
}
