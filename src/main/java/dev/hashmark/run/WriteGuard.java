package dev.hashmark.run;

import dev.hashmark.diagnostic.Problem;
import dev.hashmark.io.RealPaths;
import dev.hashmark.job.Folders;
import dev.hashmark.job.SourceFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a run from writing or deleting a source, or any other file that it reads. It compares real
 * paths, so no link gets round it.
 */
public final class WriteGuard {
  private final Folders folders;
  private final Path target;
  private final List<Path> roots = new ArrayList<>();
  private final Set<Path> sources = new HashSet<>();
  private final Set<Path> read = new HashSet<>();
  private final Map<String, RealFolder> byFolder = new HashMap<>();

  /** A real folder, and the innermost source folder or target that holds it. */
  private record RealFolder(Path real, @Nullable Path within) {}

  /** {@code linked} are the real paths of sources that lie outside the source folders. */
  public WriteGuard(Folders folders, List<Path> linked) {
    this.folders = folders;
    this.target = RealPaths.of(folders.target());
    for (Path root : folders.sources()) {
      roots.add(RealPaths.of(root));
    }
    sources.addAll(roots);
    sources.addAll(linked);
    read.addAll(linked);
  }

  /** Whether the target is itself a source folder. */
  public boolean isInPlace() {
    return roots.contains(target);
  }

  public boolean isInPlace(SourceFile file) {
    return roots.get(file.root()).equals(target);
  }

  /** Refuses a target whose clearing would delete a source or the base folder. */
  public void checkClearable() {
    List<Path> precious = new ArrayList<>(new TreeSet<>(sources));
    precious.add(RealPaths.of(folders.base()));
    for (Path path : precious) {
      if (path.startsWith(target)) {
        String what = sources.contains(path) ? "the source " : "the base folder ";
        throw new Problem(
            "refusing to clear "
                + folders.name(folders.target())
                + ", because that would delete "
                + what
                + folders.name(path),
            "choose a target that holds nothing but outputs");
      }
    }
  }

  /** Adds files that the run included or opened. */
  public void protect(Collection<Path> files) {
    for (Path file : files) {
      read.add(RealPaths.of(file));
    }
  }

  /** Why an output may not be written, or null if it may. */
  public @Nullable String objection(SourceFile from, String path) {
    if (isInPlace(from) && path.equals(from.relative())) {
      return null;
    }
    RealFolder folder = folderOf(path);
    if (folder.within() != null && sources.contains(folder.within())) {
      return "lies in the source folder " + folders.name(folder.within());
    }
    return isRead(folder, path) ? "is a file that this run reads" : null;
  }

  /**
   * Whether an output really lands below the target, whatever links and {@code ..} its path has.
   */
  public boolean isBelowTarget(String path) {
    return folderOf(path).real().startsWith(target);
  }

  public boolean mayDelete(String path) {
    RealFolder folder = folderOf(path);
    return target.equals(folder.within()) && !isInPlace() && !isRead(folder, path);
  }

  private boolean isRead(RealFolder folder, String path) {
    return !read.isEmpty()
        && read.contains(folder.real().resolve(path.substring(path.lastIndexOf('/') + 1)));
  }

  private RealFolder folderOf(String path) {
    String name = path.substring(0, path.lastIndexOf('/') + 1);
    RealFolder folder = byFolder.get(name);
    if (folder == null) {
      folder = locate(name);
      byFolder.put(name, folder);
    }
    return folder;
  }

  private RealFolder locate(String folder) {
    Path path = folders.target().resolve(folder).normalize();
    if (!folder.isEmpty()
        && !folder.startsWith("../")
        && !Path.of(folder).isAbsolute()
        && !Files.exists(path)) {
      RealFolder parent = folderOf(folder.substring(0, folder.length() - 1));
      Path real = parent.real().resolve(path.getFileName());
      return new RealFolder(real, sources.contains(real) ? real : parent.within());
    }
    Path real = RealPaths.of(path);
    Path within = real;
    while (within != null && !within.equals(target) && !sources.contains(within)) {
      within = within.getParent();
    }
    return new RealFolder(real, within);
  }
}
