package dev.hashmark.render;

import java.io.File;
import org.jspecify.annotations.Nullable;

/**
 * Where an output goes, below the output root.
 *
 * @param setAt the line that last changed it, or null
 */
public record Target(String folder, String name, @Nullable Origin setAt) {
  /** The target of a source file, from its path below its source folder. */
  public static Target of(String relativePath) {
    int slash = relativePath.lastIndexOf('/');
    return new Target(
        slash < 0 ? "./" : relativePath.substring(0, slash),
        relativePath.substring(slash + 1),
        null);
  }

  public String path() {
    return folder
        + (folder.isEmpty() || folder.endsWith("/") || folder.endsWith(File.separator) ? "" : "/")
        + name;
  }
}
