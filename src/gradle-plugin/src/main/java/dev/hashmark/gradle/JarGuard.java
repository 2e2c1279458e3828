package dev.hashmark.gradle;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Problem;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.gradle.api.Action;
import org.gradle.api.GradleException;
import org.gradle.api.Task;
import org.gradle.api.file.FileCollection;
import org.gradle.api.file.FileCopyDetails;
import org.gradle.api.file.RegularFile;
import org.gradle.api.provider.Provider;
import org.gradle.api.tasks.bundling.Jar;

/**
 * Fails a variant's jar that treats a file otherwise than the ordinary jar does. Gradle cannot be
 * asked for the renames, filters and exclusion closures of a task, so only the two jars tell.
 *
 * @param ordinaryFiles the current variant's files, from which the ordinary jar is made
 * @param ownFiles those that take their place in the variant's jar
 */
public record JarGuard(
    String variant,
    Provider<RegularFile> ordinaryJar,
    FileCollection ordinaryFiles,
    FileCollection ownFiles)
    implements Action<Task> {
  private enum Treatment {
    KEPT,
    CHANGED,
    LEFT_OUT
  }

  @Override
  public void execute(Task task) {
    Map<String, List<File>> ordinaryByPath = byPath(ordinaryFiles);
    try (ZipFile ordinary = new ZipFile(ordinaryJar.get().getAsFile());
        ZipFile own = new ZipFile(((Jar) task).getArchiveFile().get().getAsFile())) {
      for (Map.Entry<String, List<File>> each : byPath(ownFiles).entrySet()) {
        String path = each.getKey();
        List<File> counterparts = ordinaryByPath.get(path);
        if (counterparts != null
            && treatment(ordinary, path, counterparts) != treatment(own, path, each.getValue())) {
          throw refusal(
              variant,
              "the ordinary jar and "
                  + task.getName()
                  + " differ in how they rename, filter or leave out "
                  + path,
              "give that rule to tasks.withType(Jar).configureEach, or build");
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Map<String, List<File>> byPath(FileCollection folders) {
    Map<String, List<File>> files = new TreeMap<>();
    folders
        .getAsFileTree()
        .visit(
            file -> {
              if (!file.isDirectory()) {
                files
                    .computeIfAbsent(file.getPath(), path -> new ArrayList<>())
                    .add(file.getFile());
              }
            });
    return files;
  }

  private static Treatment treatment(ZipFile jar, String path, List<File> files)
      throws IOException {
    ZipEntry entry = jar.getEntry(path);
    if (entry == null) {
      return Treatment.LEFT_OUT;
    }
    try (InputStream in = jar.getInputStream(entry)) {
      byte[] packed = in.readAllBytes();
      for (File file : files) {
        if (Arrays.equals(packed, Files.readAllBytes(file.toPath()))) {
          return Treatment.KEPT;
        }
      }
      return Treatment.CHANGED;
    }
  }

  private static GradleException refusal(String variant, String cause, String remedy) {
    return new GradleException(
        Diagnostic.error(cause, remedy + " that variant with -Pjcp.variant=" + variant).render());
  }

  /**
   * A class that is left in the ordinary jar is the current variant's: one of Kotlin, say, or of a
   * bundled dependency.
   */
  public record RefuseClasses(String variant) implements Action<FileCopyDetails> {
    @Override
    public void execute(FileCopyDetails file) {
      if (file.getName().endsWith(".class")) {
        throw refusal(
            variant,
            "the ordinary jar has "
                + file.getPath()
                + ", which the tasks of the variant "
                + Problem.quote(variant)
                + " do not compile",
            "build");
      }
    }
  }
}
