package dev.hashmark.gradle;

import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.file.RegularFileProperty;
import org.gradle.api.provider.ListProperty;
import org.gradle.api.provider.Property;
import org.gradle.api.tasks.Classpath;
import org.gradle.api.tasks.InputFiles;
import org.gradle.api.tasks.Internal;
import org.gradle.api.tasks.PathSensitive;
import org.gradle.api.tasks.PathSensitivity;

/** How the build compiles the main or the test sources of one variant. */
public interface JavacSpec {
  /** It has no value if no variant is declared. */
  @Internal
  Property<String> getVariant();

  @Internal
  Property<Boolean> getMain();

  @InputFiles
  @PathSensitive(PathSensitivity.RELATIVE)
  ConfigurableFileCollection getSources();

  /** The source set's patterns for the files that are compiled, and for those that are not. */
  @Internal
  ListProperty<String> getIncludes();

  @Internal
  ListProperty<String> getExcludes();

  /** The further files of the compile task, which are compiled as they stand. */
  @Internal
  ConfigurableFileCollection getAddedSources();

  /** It has no files, and is built by the tasks that make the added sources. */
  @InputFiles
  @PathSensitive(PathSensitivity.NONE)
  ConfigurableFileCollection getGenerators();

  /** That of the tests lacks the main classes. */
  @Classpath
  ConfigurableFileCollection getClasspath();

  @Classpath
  ConfigurableFileCollection getProcessorPath();

  @Internal
  ListProperty<String> getOptions();

  @Internal
  RegularFileProperty getExecutable();
}
