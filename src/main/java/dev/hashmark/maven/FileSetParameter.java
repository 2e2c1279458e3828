package dev.hashmark.maven;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.codehaus.plexus.util.DirectoryScanner;
import org.jspecify.annotations.Nullable;

/** A {@code <fileSet>} of the pom, which Maven fills in. */
final class FileSetParameter {
  @Nullable String directory;
  @Nullable List<String> includes;
  @Nullable List<String> excludes;
  boolean useDefaultExcludes = true;

  /** Is taken for the sake of old poms. No link is ever followed. */
  boolean followSymlinks;

  /** The files, links and folders to delete, each folder after what it holds. */
  List<Path> matches(Path folder) {
    DirectoryScanner scanner = new DirectoryScanner();
    scanner.setBasedir(folder.toFile());
    scanner.setFollowSymlinks(false);
    scanner.setIncludes(
        includes == null || includes.isEmpty() ? null : includes.toArray(String[]::new));
    scanner.setExcludes(excludes == null ? null : excludes.toArray(String[]::new));
    if (useDefaultExcludes) {
      scanner.addDefaultExcludes();
    }
    scanner.scan();
    return Stream.concat(
            Stream.of(scanner.getIncludedFiles()), Stream.of(scanner.getIncludedDirectories()))
        .map(folder::resolve)
        .sorted(Comparator.reverseOrder())
        .toList();
  }

  boolean isWholeFolder() {
    return (includes == null || includes.isEmpty()) && (excludes == null || excludes.isEmpty());
  }
}
