package dev.hashmark.logic;

import dev.hashmark.program.Node;
import dev.hashmark.source.Source;
import java.nio.file.Path;

/**
 * A part of a file that some variants have and others lack. It is named by the offset of its node.
 */
public record Branch(Path file, int offset, Part part) {
  /** What the branch is. */
  public enum Part {
    /** What follows an {@code if}, an {@code elif} or an {@code else}. */
    ARM,
    /** The case that no arm of a group is taken, named by its {@code endif}. */
    NO_ARM,
    /** What follows an {@code exitif}, named by its first node. */
    REST,
    /** A whole source file. */
    FILE
  }

  public static Branch arm(Source source, Node node) {
    return new Branch(source.path(), node.start(), Part.ARM);
  }
}
