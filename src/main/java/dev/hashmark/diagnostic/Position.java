package dev.hashmark.diagnostic;

import java.io.Serializable;

/** Lines and columns count from 1, as editors show them. Zero stands for "not known". */
public record Position(String file, int line, int column) implements Serializable {
  public static final Position NOWHERE = new Position("", 0, 0);

  public static Position of(String file) {
    return new Position(file, 0, 0);
  }

  public boolean hasFile() {
    return !file.isEmpty();
  }

  @Override
  public String toString() {
    return file + (line == 0 ? "" : ":" + line + (column == 0 ? "" : ":" + column));
  }
}
