package dev.hashmark.logic;

import dev.hashmark.diagnostic.Position;
import dev.hashmark.expr.Expr;
import dev.hashmark.expr.Operator;
import dev.hashmark.expr.Str;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The places that read a file in a way that the symbolic execution does not follow. Nothing can be
 * proved about a file that one of them may read.
 */
final class UnfollowedReads {
  /** Includes with a computed path, by the fixed end of the file's name, in lower case. */
  private final Map<String, Position> byEnding = new LinkedHashMap<>();

  private final Map<Path, Position> byFile = new HashMap<>();
  private @Nullable Position firstInclude;

  /** An include whose path is known only at run time. */
  void addComputedInclude(Expr path, Position at) {
    String end = fixedEnd(path).toLowerCase(Locale.ROOT);
    int folderEnd = Math.max(end.lastIndexOf('/'), end.lastIndexOf('\\'));
    byEnding.putIfAbsent(end.substring(folderEnd + 1), at);
    noteInclude(at);
  }

  /** An include that is recursive, or that comes after too many others. */
  void addInclude(Path file, Position at) {
    byFile.putIfAbsent(file, at);
    noteInclude(at);
  }

  /** A {@code binfile}, which copies the directives of a file in place of running them. */
  void addCopy(Path file, Position at) {
    byFile.putIfAbsent(file, at);
  }

  private void noteInclude(Position at) {
    if (firstInclude == null) {
      firstInclude = at;
    }
  }

  /** Such as {@code .txt} for {@code name + ".txt"}. */
  private static String fixedEnd(Expr path) {
    if (path instanceof Expr.Chain chain) {
      Expr.Link last = chain.rest().get(chain.rest().size() - 1);
      return last.operator() == Operator.PLUS ? fixedEnd(last.operand()) : "";
    }
    return path instanceof Expr.Literal literal && literal.value() instanceof Str text
        ? text.text()
        : "";
  }

  /**
   * A place that may read a file. A file that {@code isIncluded} somewhere is taken to be included
   * by the files that were not followed, too.
   */
  Optional<Position> of(Path file, boolean isIncluded) {
    // Some file systems ignore case.
    String name = file.toString().toLowerCase(Locale.ROOT);
    return byEnding.entrySet().stream()
        .filter(each -> name.endsWith(each.getKey()))
        .map(Map.Entry::getValue)
        .findFirst()
        .or(() -> Optional.ofNullable(byFile.getOrDefault(file, isIncluded ? firstInclude : null)));
  }
}
