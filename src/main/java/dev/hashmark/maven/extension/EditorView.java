package dev.hashmark.maven.extension;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Problem;
import dev.hashmark.diagnostic.Severity;
import dev.hashmark.io.RealPaths;
import dev.hashmark.io.SafeFiles;
import dev.hashmark.job.Folders;
import dev.hashmark.job.Job;
import dev.hashmark.maven.pom.BuildDirectory;
import dev.hashmark.maven.pom.PluginSetup;
import dev.hashmark.maven.pom.ProjectRoots;
import dev.hashmark.rewrite.Rewrite;
import dev.hashmark.rewrite.Switcher;
import dev.hashmark.variant.Variants;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Gives an editor the user's own folders as the source folders, and the outputs that those lack in
 * one more.
 */
public record EditorView(ProjectRoots roots, Job job) {
  /** The values of the parameter {@code editorSources}. */
  public enum Choice {
    AUTO,
    ORIGINAL,
    PREPROCESSED
  }

  /**
   * Whether the editor is to work on the user's files. If not, it gets the outputs as the compiler
   * does.
   */
  public boolean showsOriginals(Choice choice) {
    // A second execution reads the first one's outputs only if those have replaced the roots.
    boolean chained =
        PluginSetup.of(roots.project()).preprocessing().stream()
                .filter(
                    each ->
                        each.isForTests() == roots.tests()
                            && each.replacesSources()
                            && each.sources().isEmpty())
                .count()
            > 1;
    return !keptRoots().isEmpty()
        && (choice == Choice.ORIGINAL
            || (choice == Choice.AUTO && job.dialect().hidesInJavaComments() && !chained));
  }

  private List<Path> keptRoots() {
    return job.folders().sources().stream()
        .filter(
            source -> roots.current().stream().anyMatch(root -> ProjectRoots.same(root, source)))
        .toList();
  }

  /**
   * Adds the roots that the editor needs beside the user's, and notes that the classes will be the
   * editor's.
   */
  public void addRoots() {
    Folders folders = job.folders();
    for (int i = 0; i < folders.sources().size(); i++) {
      Path folder = folders.sources().get(i);
      // A variant's own folder can be a source folder too, unless that would give a class twice.
      if (folders.isOverlay(i)
          && SafeFiles.filesBelow(folder).stream()
              .noneMatch(file -> isIn(keptRoots(), RealPaths.between(folder, file)))) {
        roots.add(folder);
      }
    }
    roots.add(roots.editorFolder(folders.target()));
    new BuildDirectory(roots.project()).stampForEditor();
  }

  /**
   * Copies each Java output that has no source file of its own, such as a class that is generated
   * from XML, to the editor's folder.
   *
   * @return the files that changed there
   */
  public List<Path> copyExtraOutputs(Set<String> outputs) {
    Path target = job.folders().target();
    Path folder = roots.editorFolder(target);
    List<Path> kept = keptRoots();
    Set<String> extra =
        outputs.stream()
            .filter(path -> path.endsWith(".java") && !path.startsWith("../") && !isIn(kept, path))
            .collect(Collectors.toSet());
    List<Path> changed = new ArrayList<>();
    try {
      SafeFiles.createFolder(folder);
      for (Path file : SafeFiles.filesBelow(folder)) {
        if (!extra.contains(RealPaths.between(folder, file))) {
          SafeFiles.deleteWithEmptyFolders(file, folder);
          changed.add(file);
        }
      }
      for (String path : extra) {
        if (SafeFiles.replace(folder.resolve(path), Files.readAllBytes(target.resolve(path)))) {
          changed.add(folder.resolve(path));
        }
      }
    } catch (IOException e) {
      throw Problem.io("write to", job.folders().name(folder), e);
    }
    return changed;
  }

  private static boolean isIn(List<Path> folders, String relative) {
    return folders.stream().anyMatch(folder -> Files.exists(folder.resolve(relative)));
  }

  /**
   * A warning for each file whose markers show another variant than the current one.
   *
   * @param others the jobs of the other variants
   */
  public List<Diagnostic> filesOfOtherVariants(Variants variants, List<Job> others) {
    if (job.lineForms().isEmpty()) {
      return List.of();
    }
    String command =
        "mvn jcp:switch"
            + (variants.areDeclared() ? " -Djcp.variant=" + variants.current().name() : "");
    return Switcher.run(variants.current().name(), List.of(job), others, Rewrite.Mode.CHECK, false)
        .report()
        .errors()
        .stream()
        .map(
            error ->
                new Diagnostic(
                    Severity.WARNING,
                    error.at(),
                    error.message(),
                    error.sourceLine(),
                    "run " + command,
                    List.of()))
        .toList();
  }
}
