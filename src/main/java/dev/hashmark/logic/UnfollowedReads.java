package dev.hashmark.logic;

import dev.hashmark.diagnostic.Position;
import dev.hashmark.expr.Expr;
import dev.hashmark.expr.Operator;
import dev.hashmark.expr.Str;
import dev.hashmark.io.RealPaths;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The places that read a file in a way that the symbolic execution does not follow. Nothing can be
 * proved about a file that one of them may read.
 */
final class UnfollowedReads {
  /** Reads with a computed path, by the fixed end of the file's name, in lower case. */
  private final Map<String, Position> byEnding = new LinkedHashMap<>();

  /** Reads with a fixed path, by the real path of the file. */
  private final Map<Path, Position> byFile = new HashMap<>();

  private @Nullable Position firstInclude;

  /** An include whose path is known only at run time. */
  void addComputedInclude(Expr path, Position at) {
    byEnding.putIfAbsent(endOfName(path), at);
    noteInclude(at);
  }

  /** An include that is recursive, or that comes after too many others. */
  void addInclude(Path file, Position at) {
    byFile.putIfAbsent(RealPaths.of(file), at);
    noteInclude(at);
  }

  /**
   * A {@code binfile} or an {@code xml_open}, which takes the directives of a file as data in place
   * of running them. A computed path with no fixed end is taken to name data, and no source.
   *
   * @param files those that the path chooses between, or none if it is computed
   */
  void addRawRead(Expr path, List<Path> files, Position at) {
    files.forEach(file -> byFile.putIfAbsent(RealPaths.of(file), at));
    if (files.isEmpty() && !endOfName(path).isEmpty()) {
      byEnding.putIfAbsent(endOfName(path), at);
    }
  }

  boolean isEmpty() {
    return byEnding.isEmpty() && byFile.isEmpty();
  }

  private void noteInclude(Position at) {
    if (firstInclude == null) {
      firstInclude = at;
    }
  }

  private static String endOfName(Expr path) {
    String end = fixedEnd(path).toLowerCase(Locale.ROOT);
    return end.substring(Math.max(end.lastIndexOf('/'), end.lastIndexOf('\\')) + 1);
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
        .or(() -> Optional.ofNullable(byFile.isEmpty() ? null : byFile.get(RealPaths.of(file))))
        .or(() -> Optional.ofNullable(isIncluded ? firstInclude : null));
  }

  /** The paths of the files that are read by two paths, and included by at least one of them. */
  static Set<Path> readByTwoPaths(Set<Path> read, Set<Path> included) {
    if (included.isEmpty()) {
      return Set.of();
    }
    Map<Path, Set<Path>> byRealPath =
        read.stream().collect(Collectors.groupingBy(RealPaths::of, Collectors.toSet()));
    return byRealPath.values().stream()
        .filter(paths -> paths.size() > 1 && !Collections.disjoint(paths, included))
        .flatMap(Set::stream)
        .collect(Collectors.toSet());
  }
}
