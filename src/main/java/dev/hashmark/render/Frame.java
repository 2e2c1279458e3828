package dev.hashmark.render;

import dev.hashmark.tree.Program;
import org.jspecify.annotations.Nullable;

/** One reading of a file, and how far it has got. */
final class Frame {
  final Program program;
  final @Nullable Frame includer;
  Place place;
  int next;

  Frame(Program program, Place place, @Nullable Frame includer) {
    this.program = program;
    this.place = place;
    this.includer = includer;
  }
}
