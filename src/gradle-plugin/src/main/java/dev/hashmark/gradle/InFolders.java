package dev.hashmark.gradle;

import java.io.File;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.Callable;
import org.gradle.api.Project;
import org.gradle.api.file.FileTreeElement;
import org.gradle.api.provider.SetProperty;
import org.gradle.api.specs.Spec;

/** Picks the files that lie in some folders. */
public record InFolders(SetProperty<File> folders) implements Spec<FileTreeElement> {
  static InFolders of(Project project, Callable<Set<File>> folders) {
    return new InFolders(
        project.getObjects().setProperty(File.class).value(project.provider(folders)));
  }

  @Override
  public boolean isSatisfiedBy(FileTreeElement element) {
    Path file = element.getFile().toPath();
    return folders.get().stream().anyMatch(folder -> file.startsWith(folder.toPath()));
  }
}
