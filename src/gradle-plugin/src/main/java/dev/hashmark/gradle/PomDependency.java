package dev.hashmark.gradle;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.gradle.api.artifacts.Configuration;
import org.gradle.api.artifacts.ExcludeRule;
import org.gradle.api.artifacts.ModuleDependency;
import org.gradle.api.artifacts.ProjectDependency;
import org.gradle.api.attributes.Category;
import org.jspecify.annotations.Nullable;

/**
 * A dependency as a pom declares it.
 *
 * @param elements its texts by their elements' names, in a pom's order
 * @param exclusions each is a group and an artifact
 */
public record PomDependency(
    boolean isManaged, Map<String, String> elements, List<List<String>> exclusions) {
  /** Those of a variant, by the rules that Gradle has for the Java component. */
  static List<PomDependency> of(
      VariantConfigurations configurations,
      Function<ProjectDependency, List<String>> coordinatesOf) {
    Map<List<Object>, PomDependency> all = new LinkedHashMap<>();
    for (String scope : List.of("compile", "runtime")) {
      Configuration elements =
          configurations.of(scope.equals("compile") ? "apiElements" : "runtimeElements").get();
      List<ExcludeRule> excludes =
          elements.getHierarchy().stream()
              .flatMap(each -> each.getExcludeRules().stream())
              .toList();
      Stream<PomDependency> dependencies =
          elements.getAllDependencies().withType(ModuleDependency.class).stream()
              .flatMap(
                  dependency ->
                      of(
                          dependency,
                          dependency instanceof ProjectDependency sibling
                              ? coordinatesOf.apply(sibling)
                              : coordinates(
                                  dependency.getGroup(),
                                  dependency.getName(),
                                  dependency.getVersion()),
                          scope,
                          excludes));
      Stream<PomDependency> constraints =
          elements.getAllDependencyConstraints().stream()
              .map(
                  constraint ->
                      of(
                          true,
                          coordinates(
                              constraint.getGroup(), constraint.getName(), constraint.getVersion()),
                          "",
                          "",
                          "",
                          List.of()));
      Stream.concat(dependencies, constraints).forEach(each -> all.putIfAbsent(each.key(), each));
    }
    return new ArrayList<>(all.values());
  }

  private static List<String> coordinates(
      @Nullable String group, String artifact, @Nullable String version) {
    return List.of(requireNonNullElse(group, ""), artifact, requireNonNullElse(version, ""));
  }

  private static Stream<PomDependency> of(
      ModuleDependency dependency,
      List<String> coordinates,
      String scope,
      List<ExcludeRule> inherited) {
    Category category = dependency.getAttributes().getAttribute(Category.CATEGORY_ATTRIBUTE);
    if (category != null && category.getName().endsWith(Category.REGULAR_PLATFORM)) {
      return Stream.of(of(true, coordinates, "pom", "", "import", List.of()));
    }
    List<List<String>> exclusions =
        !dependency.isTransitive()
            ? List.of(List.of("*", "*"))
            : Stream.concat(dependency.getExcludeRules().stream(), inherited.stream())
                .map(
                    rule ->
                        List.of(
                            requireNonNullElse(rule.getGroup(), "*"),
                            requireNonNullElse(rule.getModule(), "*")))
                .distinct()
                .toList();
    return dependency.getArtifacts().isEmpty()
        ? Stream.of(of(false, coordinates, "", "", scope, exclusions))
        : dependency.getArtifacts().stream()
            .map(
                artifact ->
                    of(
                        false,
                        coordinates,
                        "jar".equals(artifact.getType())
                            ? ""
                            : requireNonNullElse(artifact.getType(), ""),
                        requireNonNullElse(artifact.getClassifier(), ""),
                        scope,
                        exclusions));
  }

  private static PomDependency of(
      boolean isManaged,
      List<String> coordinates,
      String type,
      String classifier,
      String scope,
      List<List<String>> exclusions) {
    Map<String, String> elements = new LinkedHashMap<>();
    elements.put("groupId", coordinates.get(0));
    elements.put("artifactId", coordinates.get(1));
    elements.put("version", coordinates.get(2));
    elements.put("type", type);
    elements.put("classifier", classifier);
    elements.put("scope", scope);
    elements.values().removeIf(String::isEmpty);

    return new PomDependency(
        isManaged, elements, new ArrayList<>(exclusions.stream().map(ArrayList::new).toList()));
  }

  private List<Object> key() {
    return List.of(
        isManaged,
        Stream.of("groupId", "artifactId", "type", "classifier")
            .map(name -> elements.getOrDefault(name, ""))
            .toList());
  }
}
