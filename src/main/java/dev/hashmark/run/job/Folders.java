package dev.hashmark.run.job;

import java.io.File;
import java.nio.file.Path;
import java.util.List;

/** The folders of a run, as absolute paths. Relative settings start at {@code base}. */
public record Folders(Path base, List<Path> sources, Path target) {
  public Folders {
    sources = List.copyOf(sources);
  }

  /** A path as messages show it: from the base folder, if it lies below that. */
  public String name(Path path) {
    String whole = path.toString();
    String start = base.toString();
    boolean below =
        whole.length() > start.length()
            && whole.startsWith(start)
            && whole.charAt(start.length()) == File.separatorChar;
    return below ? whole.substring(start.length() + 1) : whole;
  }
}
