package dev.hashmark.io;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/** Paths as the file system sees them. */
public final class RealPaths {
  private RealPaths() {}

  /** Resolves the links of a path, as far as it exists. */
  public static Path of(Path path) {
    Path absolute = path.toAbsolutePath();
    Path parent = absolute.getParent();
    try {
      return parent == null || Files.exists(absolute)
          ? absolute.toRealPath()
          : of(parent).resolve(absolute.getFileName()).normalize();
    } catch (IOException e) {
      return absolute.normalize();
    }
  }

  /**
   * Normalises a path. If a link before a {@code ..} would make that name another file, it resolves
   * the links instead.
   */
  public static Path tidy(Path path) {
    Path normal = path.normalize();
    return normal.equals(path) || !path.toString().contains("..") || of(normal).equals(of(path))
        ? normal
        : of(path);
  }

  /**
   * Whether a file is found only because the file system ignores case, as those of Windows and
   * macOS do.
   *
   * @param relative its path from {@code folder}, with {@code /} between the names
   */
  public static boolean hasOtherCase(Path folder, String relative) {
    try {
      String real =
          folder.resolve(relative).toRealPath().toString().replace(File.separatorChar, '/');
      return !real.endsWith(relative)
          && real.regionMatches(
              true, real.length() - relative.length(), relative, 0, relative.length());
    } catch (IOException absent) {
      return false;
    }
  }

  public static Path parent(Path file) {
    return requireNonNullElse(file.getParent(), file);
  }

  /** A path as seen from a folder, with {@code /} between its names. */
  public static String between(Path folder, Path path) {
    Path way = Objects.equals(folder.getRoot(), path.getRoot()) ? folder.relativize(path) : path;
    return way.toString().replace(File.separatorChar, '/');
  }
}
