package dev.hashmark.check;

import java.io.Serializable;
import java.nio.file.Path;

/**
 * A compiler's error at a place in a file that it read. Lines and columns count from 1.
 *
 * @param tabWidth how far apart the tab stops are that the column was counted with
 */
public record CompilerMessage(String file, int line, int column, int tabWidth, String text)
    implements Serializable {
  public Path path() {
    return Path.of(file);
  }
}
