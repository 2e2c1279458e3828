package dev.hashmark.maven.pom;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.apache.maven.artifact.versioning.DefaultArtifactVersion;
import org.apache.maven.artifact.versioning.InvalidVersionSpecificationException;
import org.apache.maven.artifact.versioning.VersionRange;
import org.apache.maven.model.Dependency;
import org.apache.maven.model.Exclusion;
import org.jspecify.annotations.Nullable;

/**
 * The modules that a variant gives a suffix, and what that makes of references to them.
 *
 * @param suffixed the new coordinates of each, by its plain ones
 */
public record SuffixedModules(Map<Coordinates, Coordinates> suffixed) {
  /**
   * The new coordinates of the module that a reference means. Its version may be a range, or null.
   */
  public Optional<Coordinates> find(
      @Nullable String group, @Nullable String artifact, @Nullable String version) {
    return suffixed.entrySet().stream()
        .filter(
            each ->
                each.getKey().group().equals(group)
                    && each.getKey().artifact().equals(artifact)
                    && (version == null || allows(version, each.getKey().version())))
        .map(Map.Entry::getValue)
        .findFirst();
  }

  private static boolean allows(String wanted, String version) {
    try {
      VersionRange range = VersionRange.createFromVersionSpec(wanted);
      return range.hasRestrictions()
          ? range.containsVersion(new DefaultArtifactVersion(version))
          : wanted.equals(version);
    } catch (InvalidVersionSpecificationException mavenWillReportIt) {
      return false;
    }
  }

  /**
   * Copies of dependencies whose texts are resolved, which name and exclude the suffixed modules.
   */
  public List<Dependency> follow(List<Dependency> dependencies) {
    return dependencies.stream()
        .map(each -> follow(each, UnaryOperator.identity()))
        .collect(Collectors.toList());
  }

  /** The same for one whose texts may have expressions. It keeps those that name no such module. */
  public Dependency follow(Dependency dependency, UnaryOperator<String> resolve) {
    Dependency copy = dependency.clone();
    find(
            resolve.apply(copy.getGroupId()),
            resolve.apply(copy.getArtifactId()),
            resolve.apply(copy.getVersion()))
        .ifPresent(
            module -> {
              copy.setArtifactId(module.artifact());
              copy.setVersion(module.version());
            });
    List<Exclusion> exclusions = new ArrayList<>();
    for (Exclusion each : dependency.getExclusions()) {
      exclusions.add(each.clone());
      // A library from outside may bring the plain module along, so that stays excluded too.
      find(resolve.apply(each.getGroupId()), resolve.apply(each.getArtifactId()), null)
          .filter(module -> !module.artifact().equals(resolve.apply(each.getArtifactId())))
          .ifPresent(
              module -> {
                Exclusion added = each.clone();
                added.setArtifactId(module.artifact());
                exclusions.add(added);
              });
    }
    copy.setExclusions(exclusions);
    return copy;
  }

  /**
   * A plugin's configuration that names the suffixed modules: by elements, as in an {@code
   * artifactItem}, or by a text such as {@code group:artifact}.
   */
  public PomElement follow(PomElement element) {
    Optional<Coordinates> module =
        find(element.text("groupId"), element.text("artifactId"), element.text("version"));
    if (module.isPresent()) {
      return element
          .replacing(element.child("artifactId").withValue(module.get().artifact()))
          .replacing(element.child("version").withValue(module.get().version()));
    }
    return element.trimmed().contains(":")
        ? element.withValue(followPattern(element.trimmed(), requireNonNull(element.value())))
        : element.mapChildren(this::follow);
  }

  private String followPattern(String pattern, String otherwise) {
    List<String> parts = Arrays.asList(pattern.split(":", -1));
    for (Map.Entry<Coordinates, Coordinates> each : suffixed.entrySet()) {
      Coordinates plain = each.getKey();
      int version = parts.lastIndexOf(plain.version());
      boolean otherVersion =
          version < 0 && parts.stream().skip(2).anyMatch(part -> part.matches("[0-9].*"));
      if (parts.get(0).equals(plain.group())
          && parts.get(1).equals(plain.artifact())
          && !otherVersion) {
        parts.set(1, each.getValue().artifact());
        if (version > 1) {
          parts.set(version, each.getValue().version());
        }
        return String.join(":", parts);
      }
    }
    return otherwise;
  }
}
