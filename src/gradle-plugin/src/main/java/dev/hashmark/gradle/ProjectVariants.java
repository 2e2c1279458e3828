package dev.hashmark.gradle;

import dev.hashmark.diagnostic.Problem;
import dev.hashmark.settings.Overrides;
import dev.hashmark.source.Rename;
import dev.hashmark.source.Renames;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.gradle.api.GradleException;
import org.gradle.api.Project;
import org.gradle.api.provider.Provider;
import org.gradle.api.provider.ProviderFactory;
import org.gradle.api.tasks.SourceSetContainer;

/**
 * The variants of a project in the order of their declaration, and the one that the ordinary tasks
 * build.
 */
final class ProjectVariants {
  private final Project project;
  private final HashmarkExtension block;
  private final Provider<String> picked;
  private final List<VariantSpec> declared = new ArrayList<>();

  ProjectVariants(Project project, HashmarkExtension block) {
    this.project = project;
    this.block = block;
    this.picked = project.getProviders().gradleProperty("jcp.variant");
  }

  Project project() {
    return project;
  }

  void add(VariantSpec variant) {
    if (project
        .getExtensions()
        .getByType(SourceSetContainer.class)
        .getNames()
        .contains(variant.getName())) {
      throw new GradleException(
          "the variant "
              + Problem.quote(variant.getName())
              + " has the name of a source set, and so of its configurations");
    }
    declared.add(variant);
  }

  List<VariantSpec> declared() {
    return declared;
  }

  boolean isPicked() {
    return picked.isPresent();
  }

  Optional<VariantSpec> current() {
    return declared.stream()
        .filter(variant -> variant.getName().equals(picked.getOrElse(variant.getName())))
        .findFirst();
  }

  /** The block's renames, with those of a variant on top. */
  Provider<List<String>> renames(Supplier<Optional<VariantSpec>> variant) {
    return project.provider(
        () -> {
          List<String> own = variant.get().map(spec -> spec.getRenames().get()).orElse(List.of());
          return new ArrayList<>(
              GradleLog.orFail(
                  () -> Renames.of(Rename.over(own, block.getRenames().get())).written()));
        });
  }

  /** The folders of a variant that no project has. Projects often share one block. */
  List<String> missingFolders(VariantSpec variant) {
    return Stream.of(variant.getSources(), variant.getResources())
        .flatMap(folders -> folders.getFiles().stream())
        .filter(
            folder ->
                !folder.exists()
                    && !folder
                        .toPath()
                        .startsWith(
                            project.getLayout().getBuildDirectory().get().getAsFile().toPath()))
        .map(project::relativePath)
        .filter(
            path ->
                project.getRootProject().getAllprojects().stream()
                    .noneMatch(
                        other -> other.getProjectDir().toPath().resolve(path).toFile().exists()))
        .toList();
  }

  /** Gives a task the block's settings. */
  void configure(VariantTask task) {
    ProviderFactory providers = project.getProviders();
    task.getValues().set(project.provider(() -> SettingValues.of(block)));
    task.getVars().set(block.getVars());
    task.getOverrides().putAll(providers.gradlePropertiesPrefixedBy(Overrides.VARIABLE));
    task.getOverrides().putAll(providers.gradlePropertiesPrefixedBy(Overrides.UNSET));
    task.getDeclaredVariants().set(project.provider(() -> new ArrayList<>(declared)));
    task.getVariantName().convention(picked);
    task.getRootFolder().set(project.getRootDir());
    task.getBuildFolder().set(project.getLayout().getBuildDirectory());
  }
}
