package dev.hashmark.job;

import dev.hashmark.diagnostic.Diagnostic;
import java.io.File;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;

/**
 * The folders of a run, as absolute paths. Relative settings start at {@code base}.
 *
 * @param overlays how many of the last source folders hide the files that earlier ones have at the
 *     same paths
 * @param subfolders for each source folder, the folder of the target that its outputs go to, or ""
 */
public record Folders(
    Path base, List<Path> sources, Path target, int overlays, List<String> subfolders) {
  public Folders {
    sources = List.copyOf(sources);
    subfolders = List.copyOf(subfolders);
  }

  /** Folders with no overlay, whose outputs are all merged in the target. */
  public Folders(Path base, List<Path> sources, Path target) {
    this(base, sources, target, 0, Collections.nCopies(sources.size(), ""));
  }

  /** These folders, with the names in messages starting elsewhere. */
  public Folders namedFrom(Path newBase) {
    return new Folders(newBase, sources, target, overlays, subfolders);
  }

  public boolean isOverlay(int root) {
    return root >= sources.size() - overlays;
  }

  /** The folder that the outputs of the source folder at an index go to. */
  public Path targetOf(int root) {
    return target.resolve(subfolders.get(root));
  }

  /** The path from the target of an output that keeps its source's path. */
  public String outputPath(int root, String relative) {
    return subfolders.get(root).isEmpty() ? relative : subfolders.get(root) + "/" + relative;
  }

  /** A message whose file names start at another folder, with them starting at the base folder. */
  public Diagnostic rename(Diagnostic message, Path folder) {
    return message.withFileNames(
        name ->
            folder.equals(base) && !new File(name).isAbsolute()
                ? name
                : name(folder.resolve(name)));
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
