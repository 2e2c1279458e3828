package dev.hashmark.tree;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.source.Source;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A parsed file. It is a flat list and not a nested tree, because JCP lets a block open in one file
 * and close in its includer, and lets {@code else} repeat: blocks are matched while it runs.
 *
 * @param notes warnings about the text, which hold in every variant
 * @param markers JCP's markers, or null in a dialect whose lines keep their own endings
 * @param host makes a scanner of the language around the directives
 */
public record Program(
    Source source,
    List<Node> nodes,
    List<Diagnostic> notes,
    @Nullable Markers markers,
    Supplier<HostScanner> host) {
  public Program {
    nodes = List.copyOf(nodes);
    notes = List.copyOf(notes);
  }

  public boolean hasDirectives() {
    for (Node node : nodes) {
      if (!node.op().isText()) {
        return true;
      }
    }
    return false;
  }
}
