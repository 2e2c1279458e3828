package dev.hashmark.gradle;

import java.io.IOException;
import org.gradle.api.DefaultTask;
import org.gradle.api.file.RegularFileProperty;
import org.gradle.api.provider.Property;
import org.gradle.api.tasks.Nested;
import org.gradle.api.tasks.OutputFile;
import org.gradle.api.tasks.TaskAction;
import org.gradle.external.javadoc.MinimalJavadocOptions;
import org.gradle.work.DisableCachingByDefault;

/**
 * Writes the options of the ordinary Javadoc task for a variant's. Only such a file lists those
 * that a script has added by name.
 */
@DisableCachingByDefault(because = "it is quicker than the cache")
public abstract class JavadocOptionsTask extends DefaultTask {
  @Nested
  protected abstract Property<MinimalJavadocOptions> getOptions();

  @OutputFile
  protected abstract RegularFileProperty getFile();

  @TaskAction
  protected void write() throws IOException {
    getOptions().get().write(getFile().get().getAsFile());
  }
}
