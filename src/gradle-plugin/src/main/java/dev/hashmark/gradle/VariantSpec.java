package dev.hashmark.gradle;

import dev.hashmark.variant.Suffixes;
import dev.hashmark.variant.Variant;
import java.io.File;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.inject.Inject;
import org.gradle.api.Named;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.model.ObjectFactory;
import org.gradle.api.provider.ListProperty;
import org.gradle.api.provider.MapProperty;
import org.gradle.api.provider.Property;

/** One of the things that a project's sources build. */
public abstract class VariantSpec implements Named {
  private final String name;
  private final ConfigurableFileCollection sources;
  private final ConfigurableFileCollection resources;

  @Inject
  @SuppressWarnings("InjectOnConstructorOfAbstractClass") // Gradle makes the subclass.
  public VariantSpec(String name, ObjectFactory objects) {
    this.name = name;
    this.sources = objects.fileCollection();
    this.resources = objects.fileCollection();
  }

  @Override
  public String getName() {
    return name;
  }

  /** These go on top of the block's. */
  public abstract MapProperty<String, Object> getVars();

  /** The Java level that it is compiled at. */
  public abstract Property<Integer> getRelease();

  /** Folders that are laid over the main sources. */
  public ConfigurableFileCollection getSources() {
    return sources;
  }

  /** Lets Groovy assign a list of paths. */
  public void setSources(Object folders) {
    sources.setFrom(folders);
  }

  /** Folders that are laid over the main resources, once those have been processed. */
  public ConfigurableFileCollection getResources() {
    return resources;
  }

  public void setResources(Object folders) {
    resources.setFrom(folders);
  }

  public abstract ListProperty<String> getExcludeFolders();

  /** Each is {@code jakarta}, {@code javax} or {@code FROM=TO}. */
  public abstract ListProperty<String> getRenames();

  public abstract Property<String> getArtifactSuffix();

  public abstract Property<String> getVersionSuffix();

  final Suffixes suffixes() {
    return Suffixes.of(
        getName(), getArtifactSuffix().getOrElse(""), getVersionSuffix().getOrElse(""));
  }

  final Variant toVariant() {
    Map<String, String> variables = new HashMap<>();
    getVars().get().forEach((key, value) -> variables.put(key, SettingValues.text(value)));
    return new Variant(
        getName(),
        Optional.ofNullable(getRelease().getOrNull()),
        variables,
        Set.of(),
        getSources().getFiles().stream().map(File::getPath).toList(),
        getResources().getFiles().stream().map(File::getPath).toList(),
        getExcludeFolders().get(),
        getRenames().get(),
        Map.of(),
        List.of(),
        suffixes());
  }
}
