package dev.hashmark.rewrite;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.difflib.UnifiedDiffUtils;
import com.github.difflib.patch.ChangeDelta;
import com.github.difflib.patch.Chunk;
import com.github.difflib.patch.Patch;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** A patch for several files. It holds their own bytes, whatever their encodings and line ends. */
final class UnifiedDiff {
  private static final int CONTEXT = 3;

  /** The changes to a file. In its lines, each character stands for one byte. */
  private record FilePatch(List<String> before, Patch<String> patch, boolean deletes) {}

  private final Map<Path, FilePatch> files = new LinkedHashMap<>();

  /**
   * Knowing the lines that go spares a search whose time grows with the square of the changes.
   *
   * @param after empty for a file that is deleted
   */
  void add(Path file, byte[] before, Optional<byte[]> after, BitSet droppedLines) {
    List<String> old = lines(before);
    List<String> now = after.map(UnifiedDiff::lines).orElse(List.of());
    Patch<String> patch = new Patch<>();
    // The numbers do not fit where bytes and characters have different line ends, as in UTF-16.
    boolean aligned =
        old.size() - droppedLines.cardinality() == now.size()
            && droppedLines.length() <= old.size() + 1;
    for (int from = 0, to = 0; from < old.size() || to < now.size(); from++, to++) {
      int oldEnd = aligned ? from : old.size();
      int newEnd = aligned ? to : now.size();
      while (oldEnd < old.size()
          && (droppedLines.get(oldEnd + 1) || !old.get(oldEnd).equals(now.get(newEnd)))) {
        newEnd += droppedLines.get(++oldEnd) ? 0 : 1;
      }
      if (oldEnd > from || newEnd > to) {
        patch.addDelta(
            new ChangeDelta<>(
                new Chunk<>(from, old.subList(from, oldEnd)),
                new Chunk<>(to, now.subList(to, newEnd))));
      }
      from = oldEnd;
      to = newEnd;
    }
    files.put(file, new FilePatch(old, patch, after.isEmpty()));
  }

  /**
   * The folder in which the patch applies. That is {@code base} if all files lie below it. Else it
   * is the top of the Git repository around them, or the nearest folder that has them all.
   */
  Path top(Path base) {
    Path common = base;
    for (Path file : files.keySet()) {
      while (!file.startsWith(common) && common.getParent() != null) {
        common = common.getParent();
      }
    }
    Path repository = common;
    while (repository != null && !Files.exists(repository.resolve(".git"))) {
      repository = repository.getParent();
    }
    return common.equals(base) || repository == null ? common : repository;
  }

  byte[] bytes(Path base) {
    Path top = top(base);
    StringBuilder text = new StringBuilder();
    files.forEach(
        (file, changes) -> {
          String name = (file.startsWith(top) ? top.relativize(file) : file).toString();
          for (String line :
              UnifiedDiffUtils.generateUnifiedDiff(
                  path("a/", name),
                  changes.deletes() ? "/dev/null" : path("b/", name),
                  changes.before(),
                  changes.patch(),
                  CONTEXT)) {
            // The library numbers the first line of an empty side 1, where the format has 0.
            text.append(line.startsWith("@@") ? line.replace("+1,0 ", "+0,0 ") : line).append('\n');
          }
        });
    return text.toString().getBytes(ISO_8859_1);
  }

  /** A name as Git writes it: in quotes if it has a character that would end it. */
  private static String path(String side, String name) {
    String path =
        new String((side + name.replace(File.separatorChar, '/')).getBytes(UTF_8), ISO_8859_1);
    if (path.chars().noneMatch(c -> c <= ' ' || c == '"' || c == '\\')) {
      return path;
    }
    return path.chars()
        .mapToObj(
            c -> c < ' ' || c == '"' || c == '\\' ? "\\%03o".formatted(c) : Character.toString(c))
        .collect(Collectors.joining("", "\"", "\""));
  }

  private static List<String> lines(byte[] bytes) {
    List<String> lines = new ArrayList<>(List.of(new String(bytes, ISO_8859_1).split("\n", -1)));
    String last = lines.remove(lines.size() - 1);
    if (!last.isEmpty()) {
      lines.add(last + "\n\\ No newline at end of file");
    }
    return lines;
  }
}
