package dev.hashmark.job;

import dev.hashmark.io.Stamp;
import java.nio.file.Path;

/**
 * A file of a source folder.
 *
 * @param root the folder's index among the source folders
 * @param relative its path below that folder, with {@code /} between the names
 * @param processed false for a file that is copied
 */
public record SourceFile(int root, String relative, Path path, Stamp stamp, boolean processed)
    implements Comparable<SourceFile> {
  /** The order of both passes. */
  @Override
  public int compareTo(SourceFile other) {
    return root != other.root
        ? Integer.compare(root, other.root)
        : relative.compareTo(other.relative);
  }
}
