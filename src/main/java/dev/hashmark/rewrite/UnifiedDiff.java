package dev.hashmark.rewrite;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.difflib.DiffUtils;
import com.github.difflib.UnifiedDiffUtils;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** A patch for several files. It holds their own bytes, whatever their encodings and line ends. */
final class UnifiedDiff {
  private static final int CONTEXT = 3;

  /** Each character stands for one byte. */
  private final StringBuilder patch = new StringBuilder();

  /** {@code after} is empty for a file that is deleted. */
  void add(String name, byte[] before, Optional<byte[]> after) {
    List<String> old = lines(before);
    List<String> diff =
        UnifiedDiffUtils.generateUnifiedDiff(
            path("a/", name),
            after.isEmpty() ? "/dev/null" : path("b/", name),
            old,
            DiffUtils.diff(old, after.map(UnifiedDiff::lines).orElse(List.of())),
            CONTEXT);
    // The library numbers the first line of an empty side 1, where the format has 0.
    diff.forEach(
        line ->
            patch
                .append(line.startsWith("@@") ? line.replace("+1,0 ", "+0,0 ") : line)
                .append('\n'));
  }

  byte[] bytes() {
    return patch.toString().getBytes(ISO_8859_1);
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
