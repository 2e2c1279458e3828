package dev.hashmark.render;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Position;
import dev.hashmark.diagnostic.Problem;
import dev.hashmark.diagnostic.Severity;
import dev.hashmark.program.Node;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The source line that some output came from. {@code line} is its number in the file, whatever
 * {@code #line} says.
 */
public record Origin(Place place, int line) {
  /** The number that messages show. */
  public int shownLine() {
    return (int) Math.min(Integer.MAX_VALUE, (long) line + place.shift());
  }

  /** This line or, for included text, the line of the outermost file that brought it in. */
  public Origin outermost() {
    Origin origin = this;
    while (origin.place().includedAt() != null) {
      origin = origin.place().includedAt();
    }
    return origin;
  }

  /** A message about this line, with the chain of includes that led to it. */
  public Diagnostic diagnostic(
      Severity severity,
      int column,
      @Nullable String sourceLine,
      String message,
      @Nullable String hint) {
    List<Position> chain = new ArrayList<>();
    for (Origin at = place.includedAt(); at != null; at = at.place().includedAt()) {
      chain.add(new Position(at.place().name(), at.shownLine(), 0));
    }
    return new Diagnostic(
        severity,
        new Position(place.name(), shownLine(), column),
        message,
        sourceLine,
        hint,
        chain);
  }

  public Diagnostic diagnostic(Severity severity, Problem problem) {
    return diagnostic(severity, 0, null, problem.getMessage(), problem.hint());
  }

  /** A message that shows the node's line, with a caret at the problem or else at the node. */
  public Diagnostic diagnostic(Severity severity, Node node, Problem problem) {
    Diagnostic plain = node.diagnostic(place.source(), severity, problem);
    return diagnostic(
        severity, plain.at().column(), plain.sourceLine(), plain.message(), plain.hint());
  }
}
