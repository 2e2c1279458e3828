package dev.hashmark.job;

import dev.hashmark.diagnostic.Messages;
import java.nio.file.Path;
import java.util.List;

/**
 * The files of the source folders, in the order of the passes.
 *
 * @param leftOut how many files had an excluded extension
 * @param linked the real paths of what was reached through links
 */
public record Listing(List<SourceFile> files, int leftOut, List<Path> linked) {
  /** Lists the sources of a job, and reports what could not be listed. */
  public static Listing of(Job job, Messages messages) {
    return new Lister(job).list(messages);
  }
}
