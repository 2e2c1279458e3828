package dev.hashmark.tree;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.source.Source;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A parsed file. It is a flat list and not a nested tree, because JCP lets a block open in one file
 * and close in its includer, and lets {@code else} repeat: blocks are matched while it runs.
 *
 * @param upFront those nodes that count before any rendering: the first pass's, and grave mistakes
 * @param notes warnings about the text, which hold in every variant
 * @param markers JCP's markers, or null in a dialect whose lines keep their own endings
 * @param host makes a scanner of the language around the directives
 */
public record Program(
    Source source,
    List<Node> nodes,
    List<Node> upFront,
    List<Diagnostic> notes,
    @Nullable Markers markers,
    Supplier<HostScanner> host) {
  public Program {
    nodes = Collections.unmodifiableList(nodes);
    upFront = List.copyOf(upFront);
    notes = List.copyOf(notes);
  }

  public boolean hasDirectives() {
    for (Node node : nodes) {
      if (!node.isText()) {
        return true;
      }
    }
    return false;
  }
}
