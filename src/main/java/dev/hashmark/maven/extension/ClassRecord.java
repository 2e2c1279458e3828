package dev.hashmark.maven.extension;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hashmark.io.ContentHash;
import dev.hashmark.io.RealPaths;
import dev.hashmark.io.SafeFiles;
import dev.hashmark.io.Stamp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * The class files that a build has left in some folders. Format 1 is a line with that number, and
 * then a line for each class: its hash, size, time and path from the record's folder.
 */
final class ClassRecord {
  private static final String FORMAT = "1";

  /** {@code sizeAndTime} spares reading a file that has not been touched. */
  private record Entry(String hash, String sizeAndTime) {}

  private final Path file;
  private final List<Path> folders;
  private final Map<String, Entry> recorded = new HashMap<>();
  private final boolean exists;

  /** A record that cannot be read counts as none. */
  ClassRecord(Path file, List<Path> folders) {
    this.file = file;
    this.folders = folders;
    List<String> lines = linesOf(file);
    this.exists = !lines.isEmpty() && lines.get(0).equals(FORMAT);
    for (String line : exists ? lines : List.<String>of()) {
      String[] parts = line.split(" ", 4);
      if (parts.length == 4) {
        recorded.put(parts[3], new Entry(parts[0], parts[1] + " " + parts[2]));
      }
    }
  }

  private static List<String> linesOf(Path file) {
    try {
      return Files.readAllLines(file, UTF_8);
    } catch (IOException none) {
      return List.of();
    }
  }

  /**
   * The classes to delete so that none is left that something else has written. Once there is one,
   * all that have a source go too, since a compiler would not notice that a nested class is
   * missing.
   *
   * @param isOld tells the files that are from before this build
   * @param hasSource tells the classes that the build compiles, by their paths below one of the
   *     folders. If there is no record, the others stay.
   */
  List<Path> toDelete(Predicate<Path> isOld, Predicate<String> hasSource) throws IOException {
    List<Path> foreign = new ArrayList<>();
    Map<Path, String> others = new TreeMap<>();
    for (Path folder : folders) {
      for (Path each : classesBelow(folder).stream().filter(isOld).toList()) {
        Entry before = recorded.get(nameOf(each));
        if (exists && (before == null || !before.hash().equals(entryOf(each).hash()))) {
          foreign.add(each);
        } else {
          others.put(each, RealPaths.between(folder, each));
        }
      }
    }
    if (!exists || !foreign.isEmpty()) {
      others.keySet().stream()
          .filter(each -> hasSource.test(others.get(each)))
          .forEach(foreign::add);
    }
    return foreign;
  }

  /** Records the classes that are there now. */
  void save() throws IOException {
    StringBuilder text = new StringBuilder(FORMAT + "\n");
    for (Path folder : folders) {
      for (Path each : classesBelow(folder)) {
        Entry entry = entryOf(each);
        text.append(String.join(" ", entry.hash(), entry.sizeAndTime(), nameOf(each))).append('\n');
      }
    }
    SafeFiles.replace(file, text.toString().getBytes(UTF_8));
  }

  private Entry entryOf(Path classFile) throws IOException {
    Stamp stamp = Stamp.of(classFile);
    String sizeAndTime = stamp.size() + " " + Math.max(stamp.modified(), stamp.changed());
    Entry known = recorded.get(nameOf(classFile));
    return known != null && known.sizeAndTime().equals(sizeAndTime)
        ? known
        : new Entry(Long.toHexString(ContentHash.of(classFile)), sizeAndTime);
  }

  private String nameOf(Path classFile) {
    return RealPaths.between(RealPaths.parent(file), classFile);
  }

  private static List<Path> classesBelow(Path folder) {
    return SafeFiles.filesBelow(folder).stream()
        .filter(each -> each.toString().endsWith(".class"))
        .toList();
  }
}
