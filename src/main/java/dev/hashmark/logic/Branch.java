package dev.hashmark.logic;

import dev.hashmark.program.Node;
import dev.hashmark.source.Source;
import java.nio.file.Path;

/**
 * A part of a file that some variants have and others lack. It is named by the offset of its node;
 * or, if it has no node of its own, by a number below zero.
 */
public record Branch(Path file, int offset, Part part) {
  /** What the branch is. */
  public enum Part {
    /** What follows an {@code if}, an {@code elif} or an {@code else}. */
    ARM,
    /** The case that no arm of a group is taken, named by its {@code endif}. */
    NO_ARM,
    /** The first text after an {@code exit} or an {@code abort} that only some values reach. */
    REST,
    /** A whole source file. */
    FILE,
    /**
     * A case that has no text of its own: an {@code exitif} or an {@code excludeif} holds, the
     * first pass takes an arm, or an input has a value next to a bound.
     */
    CASE;

    /** Whether some variant must take it for all text to be compiled. */
    boolean hasText() {
      return this != NO_ARM && this != CASE;
    }
  }

  /** The branch that starts at a directive, or the rest of a file from some text on. */
  public static Branch at(Source source, Node node) {
    return new Branch(source.path(), node.start(), node.isText() ? Part.REST : Part.ARM);
  }
}
