package dev.hashmark.gradle;

import dev.hashmark.diagnostic.Problem;
import dev.hashmark.variant.Suffixes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.gradle.api.Project;
import org.gradle.api.artifacts.ProjectDependency;
import org.gradle.api.provider.Provider;
import org.gradle.api.publish.PublishingExtension;
import org.gradle.api.publish.maven.MavenPublication;
import org.gradle.api.publish.maven.tasks.AbstractPublishToMaven;
import org.gradle.api.publish.maven.tasks.GenerateMavenPom;
import org.gradle.api.tasks.TaskProvider;

/**
 * Publishes each variant that has a suffix under its own coordinates.
 *
 * <p>A variant's publication has no component, so Hashmark writes its dependencies. With a second
 * component, Gradle would refuse to publish any project that depends on this one.
 */
record VariantPublications(ProjectVariants variants, List<VariantBuild> builds) {
  private Project project() {
    return variants.project();
  }

  private static String publicationName(String variant) {
    return variant + "Variant";
  }

  void register() {
    List<MavenPublication> own = ownPublications(project());
    Optional<MavenPublication> model = own.stream().findFirst();
    List<String> plain = model.map(VariantPublications::coordinates).orElse(coordinates(project()));
    Map<Suffixes, String> taken = new HashMap<>();
    for (VariantBuild build : builds) {
      String name = build.variant().getName();
      Suffixes suffixes = build.variant().suffixes();
      boolean isCurrent = build.configurations().isCurrent();
      String other = suffixes.areEmpty() ? null : taken.put(suffixes, name);
      if (other != null) {
        throw new Problem(
            "the variants "
                + Problem.quote(other)
                + " and "
                + Problem.quote(name)
                + " would be published under the same coordinates",
            "give them different suffixes");
      } else if (isCurrent && !own.isEmpty()) {
        own.forEach(publication -> setCoordinates(publication, coordinates(publication), suffixes));
      } else if (!suffixes.areEmpty() && (isCurrent || !variants.isPicked())) {
        register(build, plain, model);
      }
    }
    // Nothing is uploaded while a variant of this project may still fail.
    project()
        .getTasks()
        .withType(AbstractPublishToMaven.class)
        .configureEach(
            task -> builds.forEach(build -> task.mustRunAfter(build.jars(), build.test())));
  }

  private void register(VariantBuild build, List<String> plain, Optional<MavenPublication> model) {
    String name = build.variant().getName();
    MavenPublication publication =
        project()
            .getExtensions()
            .getByType(PublishingExtension.class)
            .getPublications()
            .create(publicationName(name), MavenPublication.class);
    setCoordinates(publication, plain, build.variant().suffixes());
    build.jars().forEach(publication::artifact);
    Provider<List<PomDependency>> dependencies =
        project()
            .provider(
                () ->
                    GradleLog.orFail(
                        () ->
                            PomDependency.of(
                                build.configurations(), sibling -> coordinatesOf(sibling, name))));
    pomTask(publication)
        .configure(
            task -> {
              model.ifPresent(own -> task.dependsOn(pomTask(own)));
              task.doLast(
                  new PomCompletion(
                      model.map(own -> pomTask(own).get().getDestination()).orElse(null),
                      dependencies));
            });
  }

  private TaskProvider<GenerateMavenPom> pomTask(MavenPublication publication) {
    return project()
        .getTasks()
        .named(
            "generatePomFileFor"
                + VariantConfigurations.capitalized(publication.getName())
                + "Publication",
            GenerateMavenPom.class);
  }

  /** Where a sibling is published for a variant. */
  private List<String> coordinatesOf(ProjectDependency dependency, String variant) {
    Project sibling = project().project(dependency.getPath());
    Optional<MavenPublication> ofVariant =
        publications(sibling)
            .filter(each -> each.getName().equals(publicationName(variant)))
            .findFirst();
    if (ofVariant.isEmpty()
        && sibling.getConfigurations().getNames().contains(variant + "ApiElements")) {
      throw new Problem(
          "the variant "
              + Problem.quote(variant)
              + " needs that of "
              + sibling.getPath()
              + ", which is not published",
          "give it a suffix there, and apply maven-publish");
    }
    return ofVariant
        .or(() -> ownPublications(sibling).stream().findFirst())
        .map(VariantPublications::coordinates)
        .orElse(coordinates(sibling));
  }

  private static Stream<MavenPublication> publications(Project project) {
    return Stream.ofNullable(project.getExtensions().findByType(PublishingExtension.class))
        .flatMap(
            publishing -> publishing.getPublications().withType(MavenPublication.class).stream());
  }

  /** The publications that the script has declared. */
  private static List<MavenPublication> ownPublications(Project project) {
    return publications(project)
        .filter(
            each ->
                !each.getName().endsWith("PluginMarkerMaven")
                    && !project
                        .getConfigurations()
                        .getNames()
                        .contains(each.getName().replaceFirst("Variant$", "Implementation")))
        .toList();
  }

  private static List<String> coordinates(MavenPublication publication) {
    return List.of(publication.getGroupId(), publication.getArtifactId(), publication.getVersion());
  }

  private static List<String> coordinates(Project project) {
    return List.of(
        project.getGroup().toString(), project.getName(), project.getVersion().toString());
  }

  private static void setCoordinates(
      MavenPublication publication, List<String> plain, Suffixes suffixes) {
    if (!suffixes.areEmpty()) {
      publication.setGroupId(plain.get(0));
      publication.setArtifactId(plain.get(1) + suffixes.artifact());
      publication.setVersion(suffixes.appendToVersion(plain.get(2)));
    }
  }
}
