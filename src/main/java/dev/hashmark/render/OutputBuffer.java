package dev.hashmark.render;

import org.jspecify.annotations.Nullable;

/**
 * The output that a source file is writing: its text so far, in three parts, and where it will go.
 */
public final class OutputBuffer {
  /** The parts, in the order in which they are joined. */
  public enum Part {
    PREFIX,
    MIDDLE,
    POSTFIX
  }

  private final MappedText[] parts;
  private Part selected = Part.MIDDLE;
  private OutputPath path;
  private @Nullable MappedText captured;

  public OutputBuffer(OutputPath path, int capacity) {
    this.path = path;
    this.parts = new MappedText[] {new MappedText(0), new MappedText(capacity), new MappedText(0)};
  }

  public OutputPath path() {
    return path;
  }

  public void moveTo(OutputPath newPath) {
    path = newPath;
  }

  public Part selected() {
    return selected;
  }

  public void select(Part part) {
    selected = part;
  }

  @SuppressWarnings(
      "EnumOrdinal") // This runs for every line, and an EnumMap would do just the same.
  public MappedText part(Part part) {
    return parts[part.ordinal()];
  }

  /** The part that receives text now. */
  public MappedText current() {
    return captured == null ? part(selected) : captured;
  }

  /**
   * Runs something that writes to {@link #current}, and returns that text in place of keeping it.
   */
  public MappedText capture(Runnable writing) {
    MappedText text = new MappedText(0);
    captured = text;
    try {
      writing.run();
    } finally {
      captured = null;
    }
    return text;
  }

  public long length() {
    return (long) parts[0].length() + parts[1].length() + parts[2].length();
  }

  /** The whole text. It may be the middle part itself, and so change with later writes. */
  public MappedText joined() {
    if (length() == part(Part.MIDDLE).length()) {
      return part(Part.MIDDLE);
    }
    MappedText all = new MappedText((int) length());
    for (MappedText part : parts) {
      all.append(part);
    }
    return all;
  }

  public void clear() {
    for (int i = 0; i < parts.length; i++) {
      parts[i] = new MappedText(0);
    }
  }
}
