package dev.hashmark.maven.extension;

import dev.hashmark.io.Stamp;
import java.io.File;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** The files below a folder at one time, less those in some folders. */
record FolderSnapshot(Path folder, Set<Path> leftOut, Map<Path, Stamp> files) {
  static FolderSnapshot of(Path folder, Collection<Path> leftOut) {
    Set<Path> skipped = Set.copyOf(leftOut);
    Map<Path, Stamp> files = new HashMap<>();
    // Files may come and go meanwhile, which a walk by the JDK would fail on.
    for (Deque<Path> open = new ArrayDeque<>(List.of(folder)); !open.isEmpty(); ) {
      File[] children = open.pop().toFile().listFiles();
      for (File child : children == null ? new File[0] : children) {
        Path path = child.toPath();
        Stamp stamp = Stamp.orNone(path, LinkOption.NOFOLLOW_LINKS);
        if (!stamp.isFolder()) {
          files.put(path, stamp);
        } else if (!skipped.contains(path)) {
          open.push(path);
        }
      }
    }
    return new FolderSnapshot(folder, skipped, files);
  }

  /** The files that have been added, written or deleted since, sorted. */
  List<Path> changes() {
    Map<Path, Stamp> now = of(folder, leftOut).files;
    return Stream.concat(files.keySet().stream(), now.keySet().stream())
        .filter(file -> !Objects.equals(files.get(file), now.get(file)))
        .distinct()
        .sorted()
        .toList();
  }
}
