package dev.hashmark.render;

import java.io.File;
import org.jspecify.annotations.Nullable;

/**
 * Where an output goes, below the target folder.
 *
 * @param setAt the directive that last changed it, or null if it is still the source's own path
 */
public record OutputPath(String folder, String name, @Nullable Origin setAt) {
  /** The usual place of a source's output, from the source's path below its source folder. */
  public static OutputPath of(String relativePath) {
    int slash = relativePath.lastIndexOf('/');
    return new OutputPath(
        slash < 0 ? "./" : relativePath.substring(0, slash),
        relativePath.substring(slash + 1),
        null);
  }

  /** The folder and the name, joined. */
  public String text() {
    return folder
        + (folder.isEmpty() || folder.endsWith("/") || folder.endsWith(File.separator) ? "" : "/")
        + name;
  }
}
