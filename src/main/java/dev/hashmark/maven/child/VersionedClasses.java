package dev.hashmark.maven.child;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hashmark.diagnostic.Problem;
import dev.hashmark.io.RealPaths;
import dev.hashmark.io.SafeFiles;
import dev.hashmark.maven.pom.BuildDirectory;
import dev.hashmark.maven.pom.JarPlugin;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.maven.project.MavenProject;

/**
 * The classes below {@code META-INF/versions} in a module's output directory, and their sources.
 */
public final class VersionedClasses {
  static final String FOLDER = BuildDirectory.OWN + "/releases/";

  private final Path classes;
  private final Path sources;

  /**
   * Remembers what was written, a path a line, so that no other tool's classes are ever removed.
   */
  private final Path listFile;

  /** For each path below {@code classes} that is to be written, the file to take it from. */
  private final Map<String, Path> wanted = new TreeMap<>();

  private final Map<String, Path> wantedSources = new TreeMap<>();

  VersionedClasses(MavenProject project, Path classes) {
    this.classes = classes;
    this.sources = sourcesOf(project);
    this.listFile = sources.resolveSibling("written");
  }

  /** The folder that has the sources below {@code META-INF/versions}, for the jar of sources. */
  public static Path sourcesOf(MavenProject project) {
    return new BuildDirectory(project).path().resolve(FOLDER + "sources");
  }

  static String entryOf(int release, String path) {
    return JarPlugin.VERSIONS + release + "/" + path;
  }

  void addClass(int release, String path, Path file) {
    wanted.put(entryOf(release, path), file);
  }

  void addSource(int release, String path, Path file) {
    wantedSources.put(entryOf(release, path), file);
  }

  /** Writes the files that were added, and removes those of earlier builds that were not. */
  void write() {
    try {
      List<String> earlier = Files.exists(listFile) ? Files.readAllLines(listFile) : List.of();
      removeUnwanted(classes, earlier, wanted);
      removeUnwanted(
          sources,
          SafeFiles.filesBelow(sources).stream()
              .map(file -> RealPaths.between(sources, file))
              .toList(),
          wantedSources);
      SafeFiles.replace(listFile, String.join("\n", wanted.keySet()).getBytes(UTF_8));
      copy(wanted, classes);
      copy(wantedSources, sources);
    } catch (IOException e) {
      throw Problem.io("write to", classes, e);
    }
  }

  private static void removeUnwanted(Path folder, List<String> earlier, Map<String, Path> wanted)
      throws IOException {
    for (String name : earlier) {
      Path file = folder.resolve(name).normalize();
      if (!wanted.containsKey(name) && file.startsWith(folder.resolve(JarPlugin.VERSIONS))) {
        SafeFiles.deleteWithEmptyFolders(file, folder);
      }
    }
  }

  private static void copy(Map<String, Path> files, Path folder) throws IOException {
    for (Map.Entry<String, Path> each : files.entrySet()) {
      SafeFiles.replace(folder.resolve(each.getKey()), Files.readAllBytes(each.getValue()));
    }
  }
}
