package dev.hashmark.gradle;

import dev.hashmark.job.Job;
import dev.hashmark.settings.JobResolver;
import dev.hashmark.settings.Overrides;
import dev.hashmark.settings.Setting;
import dev.hashmark.settings.Settings;
import dev.hashmark.variant.Variant;
import dev.hashmark.variant.Variants;
import java.io.File;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.gradle.api.DefaultTask;
import org.gradle.api.file.DirectoryProperty;
import org.gradle.api.provider.ListProperty;
import org.gradle.api.provider.MapProperty;
import org.gradle.api.provider.Property;
import org.gradle.api.tasks.Internal;
import org.gradle.work.DisableCachingByDefault;

/** A task that works on a project's sources, with the settings and the variants of its block. */
@DisableCachingByDefault(because = "each subclass decides")
public abstract class VariantTask extends DefaultTask {
  @Internal
  protected abstract Property<SettingValues> getValues();

  @Internal
  protected abstract MapProperty<String, Object> getVars();

  /**
   * The properties {@code jcp.var.NAME} and {@code jcp.unset}, which win over all other variables.
   */
  @Internal
  protected abstract MapProperty<String, String> getOverrides();

  @Internal
  protected abstract ListProperty<VariantSpec> getDeclaredVariants();

  /** With no value, it is the first. */
  @Internal
  protected abstract Property<String> getVariantName();

  @Internal
  protected abstract Property<File> getRootFolder();

  @Internal
  protected abstract DirectoryProperty getBuildFolder();

  final Variants variants() {
    List<Variant> declared =
        getDeclaredVariants().get().stream().map(VariantSpec::toVariant).toList();
    // The name may be meant for another project of the build.
    return new Variants(declared, declared.isEmpty() ? null : getVariantName().getOrNull());
  }

  final Settings settings() {
    Settings settings = getValues().get().toSettings(getVars().get());
    return settings.has(Setting.EOL)
        ? settings.with(Setting.EOL, Settings.unescape(settings.text(Setting.EOL)))
        : settings;
  }

  /** The job of a variant for some folders. It is empty if none of them exists. */
  final Optional<Job> job(Variant variant, Collection<File> sources, boolean isMain, Path target) {
    List<String> folders = existing(sources.stream().map(File::getPath));
    List<String> overlays = isMain ? existing(variant.sources().stream()) : List.of();
    if (folders.isEmpty() && overlays.isEmpty()) {
      return Optional.empty();
    }
    Settings settings =
        variant
            .withFolders(overlays, variant.excludeFolders())
            .applyTo(settings())
            .withAll(Setting.SOURCES, folders)
            .with(Setting.TARGET, target)
            // After a load from the build cache there is no saved state to tell the stale outputs.
            .with(Setting.CLEAR_TARGET, true)
            .with(Setting.DRY_RUN, false);
    return Optional.of(
        JobResolver.resolve(
            Overrides.of(getOverrides().get()).applyTo(settings),
            TaskRun.host(getRootFolder().get())));
  }

  private static List<String> existing(Stream<String> folders) {
    return folders.filter(folder -> new File(folder).isDirectory()).toList();
  }
}
