package dev.hashmark.job;

import dev.hashmark.diagnostic.Problem;
import dev.hashmark.io.RealPaths;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Where the sources of a job may read, for building sources that are not trusted.
 *
 * @param readable real paths of folders. If there is none, the job is not confined.
 */
public record Confinement(List<Path> readable) {
  public static final Confinement NONE = new Confinement(List.of());

  /** Confines a job to a project's top folder and its source folders. */
  public static Confinement to(Path top, Folders folders) {
    List<Path> readable = new ArrayList<>(List.of(RealPaths.of(top)));
    List<Path> named = new ArrayList<>(folders.sources());
    named.add(folders.target());
    for (Path folder : named) {
      // The user has named this folder, but a link on the way to it may be the project's.
      if (folder.startsWith(top) && !RealPaths.of(folder).startsWith(readable.get(0))) {
        throw refusal(folders.name(folder) + " is a link that leads out of the project");
      }
    }
    folders.sources().forEach(folder -> readable.add(RealPaths.of(folder)));
    return new Confinement(List.copyOf(readable));
  }

  public static Problem refusal(String cause) {
    return new Problem(
        cause + ", which confine forbids",
        "if the sources are trusted, leave confine (--confine) off");
  }

  public boolean isOn() {
    return !readable.isEmpty();
  }

  public boolean allows(Path file) {
    return !isOn() || readable.stream().anyMatch(RealPaths.of(file)::startsWith);
  }
}
