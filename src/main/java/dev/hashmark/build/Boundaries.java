package dev.hashmark.build;

import dev.hashmark.diagnostic.Problem;
import dev.hashmark.io.RealPaths;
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
 * Tells the places that a run may write and delete from those that it must leave, by real paths.
 */
public final class Boundaries {
  private final Folders folders;
  private final Path target;
  private final List<Path> roots = new ArrayList<>();
  private final Set<Path> sources = new HashSet<>();
  private final Set<Path> read = new HashSet<>();
  private final Map<String, Place> byFolder = new HashMap<>();

  /** A real folder, and the innermost source folder or target that holds it. */
  private record Place(Path real, @Nullable Path within) {}

  /** {@code linked} are the real paths of sources that lie outside the source folders. */
  public Boundaries(Folders folders, List<Path> linked) {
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
  boolean isInPlace() {
    return roots.contains(target);
  }

  boolean isInPlace(SourceFile file) {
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
  void protect(Collection<Path> files) {
    for (Path file : files) {
      read.add(RealPaths.of(file));
    }
  }

  /** Why an output may not be written, or null if it may. */
  @Nullable String objection(SourceFile from, String path) {
    if (isInPlace(from) && path.equals(from.relative())) {
      return null;
    }
    Place place = place(path);
    if (place.within() != null && sources.contains(place.within())) {
      return "lies in the source folder " + folders.name(place.within());
    }
    return isRead(place, path) ? "is a file that this run reads" : null;
  }

  boolean mayDelete(String path) {
    Place place = place(path);
    return target.equals(place.within()) && !isInPlace() && !isRead(place, path);
  }

  private boolean isRead(Place place, String path) {
    return !read.isEmpty()
        && read.contains(place.real().resolve(path.substring(path.lastIndexOf('/') + 1)));
  }

  private Place place(String path) {
    String folder = path.substring(0, path.lastIndexOf('/') + 1);
    Place place = byFolder.get(folder);
    if (place == null) {
      place = locate(folder);
      byFolder.put(folder, place);
    }
    return place;
  }

  private Place locate(String folder) {
    Path path = folders.target().resolve(folder).normalize();
    if (!folder.isEmpty()
        && !folder.startsWith("../")
        && !Path.of(folder).isAbsolute()
        && !Files.exists(path)) {
      Place parent = place(folder.substring(0, folder.length() - 1));
      Path real = parent.real().resolve(path.getFileName());
      return new Place(real, sources.contains(real) ? real : parent.within());
    }
    Path real = RealPaths.of(path);
    Path within = real;
    while (within != null && !within.equals(target) && !sources.contains(within)) {
      within = within.getParent();
    }
    return new Place(real, within);
  }
}
