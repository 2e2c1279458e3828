package dev.hashmark.maven.pom;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.hashmark.diagnostic.Problem;
import dev.hashmark.io.RealPaths;
import dev.hashmark.io.SafeFiles;
import dev.hashmark.io.Stamp;
import dev.hashmark.state.Digests;
import dev.hashmark.variant.Variant;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.maven.project.MavenProject;

/**
 * A project's build directory. It carries a stamp of the variant that was built there, so that the
 * next variant can start clean.
 */
public record BuildDirectory(MavenProject project) {
  /** The folder that {@code matrix} builds the variants in. */
  public static final String VARIANTS = "variants";

  /** The folder of Hashmark's own files. */
  public static final String OWN = "hashmark";

  /** The stamp for classes that an editor has compiled from the sources as they stand. */
  private static final String EDITOR = "1 editor\n";

  private static final Pattern ARCHIVE = Pattern.compile(".*\\.(jar|war|ear|rar|zip|jmod)");

  public Path path() {
    return module().resolve(project.getBuild().getDirectory());
  }

  /** The directory of an ordinary build. That of a child build lies below it. */
  public Path ordinary() {
    return ProjectNote.ORDINARY_DIRECTORY
        .of(project)
        .map(Path::of)
        .orElseGet(() -> path().normalize());
  }

  /**
   * Readies the directory before any plugin has run. If it was another variant's, all its folders
   * and archives go, but for Hashmark's own.
   */
  public void prepareBeforeBuild(Variant variant, CompilerLevel level) {
    prepare(
        stampOf(variant, level),
        earlier -> {
          // A directory elsewhere may be shared, and one with no stamp may hold what the user has
          // put there.
          if (earlier.isEmpty() || earlier.get().equals(EDITOR) || !liesInModule()) {
            deleteCompiled(file -> true);
            return;
          }
          for (Path child : children()) {
            if (Files.isDirectory(child, NOFOLLOW_LINKS)
                && !Set.of(VARIANTS, OWN).contains(String.valueOf(child.getFileName()))
                && !holdsSources(child)) {
              delete(child);
            }
          }
          deleteCompiled(file -> true);
        });
  }

  /**
   * Readies the directory while the build is under way. Only compiled files and archives go, since
   * earlier plugins may count on the rest.
   *
   * @param started when the build started. Younger files are this variant's.
   * @param resourcesCopied whether the resources may have been found up to date already, so that
   *     none would come back
   */
  public void prepareDuringBuild(
      Variant variant, CompilerLevel level, Instant started, boolean resourcesCopied) {
    long nanos = TimeUnit.MILLISECONDS.toNanos(started.toEpochMilli());
    prepare(
        stampOf(variant, level),
        earlier ->
            deleteCompiled(
                file ->
                    Stamp.orNone(file, NOFOLLOW_LINKS).changed() < nanos
                        && (!resourcesCopied
                            || !file.startsWith(classes().get(0))
                            || file.toString().endsWith(".class"))));
  }

  private void prepare(String stamp, Consumer<Optional<String>> removeEarlier) {
    if (!ProjectNote.STAMP.isSet(project)) {
      Optional<String> earlier = readStamp();
      if (!earlier.equals(Optional.of(stamp))) {
        removeEarlier.accept(earlier);
      }
      ProjectNote.STAMP.set(project, stamp);
    }
    saveStamp();
  }

  /**
   * Notes that an editor compiles into this directory, so that the next build trusts none of its
   * classes.
   */
  public void stampForEditor() {
    ProjectNote.STAMP.set(project, EDITOR);
    saveStamp();
  }

  public boolean holdsEditorsClasses() {
    return readStamp().equals(Optional.of(EDITOR));
  }

  /**
   * Writes the stamp, unless there is nothing to stamp. It is called again after {@code clean} may
   * have run.
   */
  public void saveStamp() {
    Optional<String> stamp = ProjectNote.STAMP.of(project);
    try {
      if (stamp.isPresent() && Files.isDirectory(path())) {
        SafeFiles.replace(stampFile(), stamp.get().getBytes(UTF_8));
      }
    } catch (IOException e) {
      throw Problem.io("write", stampFile(), e);
    }
  }

  /**
   * Format 1. It leaves out the variables, whose changes the preprocessor and the compiler follow
   * by themselves.
   */
  private static String stampOf(Variant variant, CompilerLevel level) {
    List<Object> parts =
        List.of(
            variant.name(),
            level.current().orElse(0),
            variant.properties(),
            variant.profiles(),
            variant.sources(),
            variant.excludeFolders());
    return "1 " + Long.toHexString(Digests.sha256(parts.toString())) + "\n";
  }

  private Optional<String> readStamp() {
    try {
      return Optional.of(Files.readString(stampFile(), ISO_8859_1)).filter(text -> !text.isEmpty());
    } catch (IOException none) {
      return Optional.empty();
    }
  }

  private Path stampFile() {
    return ownFile(".variant");
  }

  /** A file of Hashmark's about this module. Its name is the same for every variant. */
  public Path ownFile(String ending) {
    String key = PluginSetup.key(project);
    return path().resolve(OWN).resolve(key.substring(key.indexOf(':') + 1) + ending);
  }

  /**
   * Copies a pom that a plugin such as shade or flatten has written beside the user's into the
   * build directory, since the build of another variant will overwrite it.
   */
  public void keepReplacedPom() {
    File pom = project.getFile();

    if (project.getModel().getPomFile() != null
        && !pom.equals(project.getModel().getPomFile())
        && !pom.toPath().startsWith(path())) {
      Path copy = ownFile("-replaced.pom");
      try {
        SafeFiles.replace(copy, Files.readAllBytes(pom.toPath()));
      } catch (IOException e) {
        throw Problem.io("copy", pom, e);
      }
      project.setPomFile(copy.toFile());
    }
  }

  private void deleteCompiled(Predicate<Path> isStale) {
    List<Path> folders = new ArrayList<>(classes());
    Stream.of(
            "generated-sources/annotations",
            "generated-test-sources/test-annotations",
            "maven-status",
            "dependency-maven-plugin-markers",
            "surefire-reports")
        .map(path()::resolve)
        .forEach(folders::add);
    for (Path folder : folders) {
      // An output folder outside the build directory may hold the user's own files too.
      boolean ours = folder.startsWith(path()) && !holdsSources(folder);
      SafeFiles.filesBelow(folder).stream()
          .filter(file -> (ours || file.toString().endsWith(".class")) && isStale.test(file))
          .forEach(BuildDirectory::delete);
    }
    if (liesInModule()) {
      children().stream()
          .filter(
              file ->
                  ARCHIVE.matcher(file.toString()).matches()
                      && Files.isRegularFile(file)
                      && isStale.test(file))
          .forEach(BuildDirectory::delete);
    }
  }

  /** The folders of the main and the test classes. */
  public List<Path> classes() {
    return Stream.of(
            project.getBuild().getOutputDirectory(), project.getBuild().getTestOutputDirectory())
        .map(folder -> module().resolve(folder).normalize())
        .toList();
  }

  private boolean liesInModule() {
    Path real = RealPaths.of(path());
    return real.startsWith(RealPaths.of(module())) && !holdsSources(real);
  }

  private boolean holdsSources(Path folder) {
    Path real = RealPaths.of(folder);
    return RealPaths.of(module().resolve("src")).startsWith(real)
        || new ProjectRoots(project, false)
            .declared().stream().anyMatch(source -> RealPaths.of(source).startsWith(real));
  }

  private Path module() {
    return project.getBasedir().toPath();
  }

  private List<Path> children() {
    try {
      return Files.isDirectory(path()) ? SafeFiles.children(path()) : List.of();
    } catch (IOException e) {
      throw Problem.io("read", path(), e);
    }
  }

  private static void delete(Path path) {
    try {
      SafeFiles.delete(path);
    } catch (IOException e) {
      throw Problem.io("delete", path, e);
    }
  }
}
