package dev.hashmark.maven.child;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hashmark.diagnostic.Problem;
import dev.hashmark.io.RealPaths;
import dev.hashmark.io.SafeFiles;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;

/** The classes below {@code META-INF/versions} in a folder of classes. */
final class VersionedClasses {
  private static final String VERSIONS = "META-INF/versions/";

  private final Path classes;
  private final Path listFile;

  /** For each path below {@code classes} that is to be written, the file to take it from. */
  private final Map<String, Path> wanted = new TreeMap<>();

  /**
   * {@code listFile} remembers what was written, a path a line, so that no other tool's classes are
   * ever removed.
   */
  VersionedClasses(Path classes, Path listFile) {
    this.classes = classes;
    this.listFile = listFile;
  }

  /**
   * Takes the classes of a level that differ from those of the level below, and returns how many
   * do. A class goes with all its nested classes, since compilers for different levels link these
   * in different ways.
   *
   * @param below the classes of the level below. Compiled for this level too, they are equal unless
   *     their code differs.
   */
  int add(int release, Path compiled, Path below) {
    Map<String, Set<String>> nestsBelow = nests(below);
    int before = wanted.size();
    nests(compiled)
        .forEach(
            (outer, members) -> {
              if (!members.equals(nestsBelow.get(outer))
                  || members.stream()
                      .anyMatch(name -> differ(compiled.resolve(name), below.resolve(name)))) {
                members.forEach(
                    name -> wanted.put(VERSIONS + release + "/" + name, compiled.resolve(name)));
              }
            });
    return wanted.size() - before;
  }

  /** Writes the classes that were added, and removes those of earlier builds that were not. */
  void publish() {
    try {
      List<String> earlier = Files.exists(listFile) ? Files.readAllLines(listFile) : List.of();
      for (String name : earlier) {
        Path file = classes.resolve(name).normalize();
        if (!wanted.containsKey(name) && file.startsWith(classes.resolve(VERSIONS))) {
          SafeFiles.deleteWithEmptyFolders(file, classes);
        }
      }
      SafeFiles.replace(listFile, String.join("\n", wanted.keySet()).getBytes(UTF_8));
      for (Map.Entry<String, Path> each : wanted.entrySet()) {
        SafeFiles.replace(classes.resolve(each.getKey()), Files.readAllBytes(each.getValue()));
      }
    } catch (IOException e) {
      throw Problem.io("write to", classes, e);
    }
  }

  /** Runs the JDK's {@code jar --validate} on the classes. Returns its objections, or "". */
  String validate() {
    java.util.spi.ToolProvider jar =
        java.util.spi.ToolProvider.findFirst("jar")
            .orElseThrow(
                () -> new Problem("multiRelease needs a JDK, and this Java has no jar tool"));
    Path trial = listFile.resolveSibling("trial.jar");
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    manifest.getMainAttributes().put(Attributes.Name.MULTI_RELEASE, "true");
    try {
      try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(trial), manifest)) {
        for (String name : classFiles(classes)) {
          out.putNextEntry(new JarEntry(name));
          Files.copy(classes.resolve(name), out);
        }
      }
      StringWriter said = new StringWriter();
      PrintWriter writer = new PrintWriter(said);
      int code = jar.run(writer, writer, "--validate", "--file", trial.toString());
      Files.delete(trial);
      return code == 0 ? "" : said.toString().strip();
    } catch (IOException e) {
      throw Problem.io("write", trial, e);
    }
  }

  /** The class files of a folder, by the outermost class that each is nested in. */
  private static Map<String, Set<String>> nests(Path folder) {
    Map<String, Set<String>> nests = new TreeMap<>();
    for (String name : classFiles(folder)) {
      if (!name.startsWith("META-INF/")) {
        int dollar = name.indexOf('$', name.lastIndexOf('/') + 2);
        nests
            .computeIfAbsent(
                name.substring(0, dollar < 0 ? name.lastIndexOf('.') : dollar),
                outer -> new TreeSet<>())
            .add(name);
      }
    }
    return nests;
  }

  private static List<String> classFiles(Path folder) {
    return SafeFiles.filesBelow(folder).stream()
        .map(file -> RealPaths.between(folder, file))
        .filter(name -> name.endsWith(".class"))
        .toList();
  }

  private static boolean differ(Path one, Path other) {
    try {
      return Files.mismatch(one, other) >= 0;
    } catch (IOException e) {
      throw Problem.io("read", one, e);
    }
  }
}
