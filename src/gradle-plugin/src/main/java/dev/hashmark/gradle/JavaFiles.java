package dev.hashmark.gradle;

import dev.hashmark.source.Renames;
import java.util.Collection;
import org.gradle.api.file.FileTree;

/** Picks the outputs that a source set would compile. */
final class JavaFiles {
  private JavaFiles() {}

  /** The patterns are the source set's, and so name the old paths. */
  static FileTree in(
      FileTree outputs, Collection<String> includes, Collection<String> excludes, Renames renames) {
    return outputs
        .matching(files -> files.include("**/*.java"))
        .matching(
            files ->
                files
                    .include(includes.stream().map(renames::applyToPath).toList())
                    .exclude(excludes.stream().map(renames::applyToPath).toList()));
  }
}
