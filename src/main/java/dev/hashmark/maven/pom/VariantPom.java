package dev.hashmark.maven.pom;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.maven.model.Dependency;
import org.apache.maven.model.DependencyManagement;
import org.apache.maven.model.Model;
import org.apache.maven.model.ModelBase;
import org.apache.maven.model.Parent;
import org.apache.maven.model.Profile;

/**
 * The pom that describes a variant's jar. It is the module's pom as written, with the variant's
 * profiles and properties merged in, and with those parents that could describe another variant.
 * Profiles for a consumer's JDK or system stay profiles. Only the dependencies and what a public
 * repository demands are resolved, so no other value of the user's settings is published.
 *
 * @param plain the module's coordinates without a suffix
 * @param properties the names of the properties that the variant sets
 * @param user the properties of the command line
 */
public record VariantPom(
    Lineage lineage,
    Coordinates plain,
    Set<String> properties,
    Properties user,
    SuffixedModules siblings) {
  /** The pom, or nothing if the user's own is as true. {@code effective} is the variant's model. */
  public Optional<Model> of(Model effective) {
    Model whole = lineage.asBuilt();
    Map<String, String> values = valuesOf(whole, effective);
    if (keepsCoordinates(whole, effective, values) && keepsDependencies(whole, values)) {
      return Optional.empty();
    }
    Model pom = lineage.toPublish();
    resolveDependencies(pom, effective, values, whole);
    resolveProperties(pom, values, whole);
    describeProject(pom, effective);
    return Optional.of(pom);
  }

  private boolean keepsCoordinates(Model whole, Model effective, Map<String, String> values) {
    Model consumed = lineage.asConsumed();
    Parent parent = lineage.poms().get(0).getParent();
    return Collections.disjoint(Expressions.namesIn(whole.getId(), values), properties)
        && effective
            .getVersion()
            .equals(
                Expressions.resolve(
                    requireNonNullElse(consumed.getVersion(), plain.version()), valuesOf(consumed)))
        && effective
            .getArtifactId()
            .equals(Expressions.resolve(consumed.getArtifactId(), valuesOf(consumed)))
        && (parent == null
            || siblings
                .find(
                    parent.getGroupId(),
                    parent.getArtifactId(),
                    Expressions.resolve(parent.getVersion(), values))
                .isEmpty());
  }

  private boolean keepsDependencies(Model whole, Map<String, String> values) {
    Model consumed = lineage.asConsumed();
    return describe(whole, values, true).equals(describe(consumed, valuesOf(consumed), false));
  }

  /** The values of expressions without a variant. */
  private Map<String, String> valuesOf(Model pom) {
    Map<String, String> values = Expressions.valuesOf(pom.getProperties());
    values.putAll(Expressions.valuesOf(user));
    values.remove("jcp.variant");
    values.putAll(projectValues());
    return values;
  }

  /** The same, with the values that the variant sets. */
  private Map<String, String> valuesOf(Model pom, Model effective) {
    Map<String, String> values = valuesOf(pom);
    values.put("jcp.variant", lineage.profiles().variant());
    properties.forEach(
        name ->
            values.put(
                name, user.getProperty(name, effective.getProperties().getProperty(name, ""))));
    return values;
  }

  /** These would mean something else in a pom with a suffix, or with another parent. */
  private Map<String, String> projectValues() {
    Map<String, String> values = new HashMap<>();
    for (String prefix : List.of("project.", "pom.")) {
      values.put(prefix + "groupId", plain.group());
      values.put(prefix + "artifactId", plain.artifact());
      values.put(prefix + "version", plain.version());
    }
    Parent parent = lineage.poms().get(0).getParent();
    for (String prefix :
        parent == null ? List.<String>of() : List.of("project.parent.", "parent.")) {
      values.put(prefix + "groupId", requireNonNullElse(parent.getGroupId(), plain.group()));
      values.put(
          prefix + "artifactId", requireNonNullElse(parent.getArtifactId(), plain.artifact()));
      values.put(prefix + "version", requireNonNullElse(parent.getVersion(), plain.version()));
    }
    return values;
  }

  /** A line for each dependency and managed dependency. */
  private List<String> describe(Model pom, Map<String, String> values, boolean suffixed) {
    return new WrittenPom(pom)
        .sections()
        .flatMap(
            section ->
                Stream.concat(section.getDependencies().stream(), managedIn(section).stream()))
        .map(
            each ->
                suffixed ? siblings.follow(each, text -> Expressions.resolve(text, values)) : each)
        .map(each -> Expressions.resolve(textOf(each), values))
        .toList();
  }

  private static List<Dependency> managedIn(ModelBase section) {
    return section.getDependencyManagement() == null
        ? List.of()
        : section.getDependencyManagement().getDependencies();
  }

  private static String textOf(Dependency dependency) {
    return Stream.concat(
            Stream.of(
                dependency.getManagementKey(),
                dependency.getVersion(),
                dependency.getScope(),
                dependency.getOptional()),
            dependency.getExclusions().stream()
                .map(each -> each.getGroupId() + ":" + each.getArtifactId()))
        .map(String::valueOf)
        .collect(Collectors.joining(" "));
  }

  private void resolveDependencies(
      Model pom, Model effective, Map<String, String> values, Model whole) {
    Set<String> ofConsumer = new HashSet<>();
    whole.getProfiles().stream()
        .filter(
            profile ->
                profile.getActivation() != null
                    && (profile.getActivation().getJdk() != null
                        || profile.getActivation().getOs() != null))
        .forEach(profile -> ofConsumer.addAll(profile.getProperties().stringPropertyNames()));
    ofConsumer.removeAll(properties);
    Map<String, Dependency> built = new HashMap<>();
    effective.getDependencies().forEach(each -> built.put(each.getManagementKey(), each));
    UnaryOperator<Dependency> follow =
        each -> withProjectValues(siblings.follow(each, text -> Expressions.resolve(text, values)));
    List<Dependency> dependencies = new ArrayList<>();
    for (Dependency written : pom.getDependencies()) {
      Dependency followed = follow.apply(written);
      Dependency resolved = built.get(Expressions.resolve(followed.getManagementKey(), values));
      boolean stays =
          resolved == null
              || resolved.getSystemPath() != null
              || !Collections.disjoint(Expressions.namesIn(textOf(written), values), ofConsumer);
      dependencies.add(stays ? followed : requireNonNull(resolved).clone());
    }
    pom.setDependencies(dependencies);
    List<Profile> open =
        pom.getProfiles().stream().map(Profile::clone).collect(Collectors.toList());
    for (Profile profile : open) {
      profile.setDependencies(
          profile.getDependencies().stream().map(follow).collect(Collectors.toList()));
      followManaged(profile, follow);
    }
    pom.setProfiles(open);
    followManaged(pom, follow);
  }

  /** Gives the properties that dependencies use the values that they have in this build. */
  private void resolveProperties(Model pom, Map<String, String> values, Model whole) {
    Properties published = new Properties();
    Expressions.valuesOf(pom.getProperties())
        .forEach((name, value) -> published.put(name, Expressions.resolve(value, projectValues())));
    for (String name :
        Expressions.namesIn(String.join(" ", describe(whole, Map.of(), false)), values)) {
      if (properties.contains(name)
          || name.equals("jcp.variant")
          || (user.containsKey(name) && published.containsKey(name))) {
        published.put(name, values.getOrDefault(name, ""));
      }
    }
    pom.setProperties(published);
  }

  private static void followManaged(ModelBase section, UnaryOperator<Dependency> follow) {
    if (section.getDependencyManagement() != null) {
      DependencyManagement management = new DependencyManagement();
      management.setDependencies(
          managedIn(section).stream().map(follow).collect(Collectors.toList()));
      section.setDependencyManagement(management);
    }
  }

  private Dependency withProjectValues(Dependency dependency) {
    dependency.setGroupId(Expressions.resolve(dependency.getGroupId(), projectValues()));
    dependency.setArtifactId(Expressions.resolve(dependency.getArtifactId(), projectValues()));
    dependency.setVersion(Expressions.resolve(dependency.getVersion(), projectValues()));
    return dependency;
  }

  private static void describeProject(Model pom, Model effective) {
    Model own = effective.clone();
    pom.setModelVersion("4.0.0");
    pom.setGroupId(own.getGroupId());
    pom.setArtifactId(own.getArtifactId());
    pom.setVersion(own.getVersion());
    pom.setPackaging(own.getPackaging());
    pom.setName(own.getName());
    pom.setDescription(own.getDescription());
    pom.setUrl(own.getUrl());
    pom.setLicenses(own.getLicenses());
    pom.setDevelopers(own.getDevelopers());
    pom.setScm(own.getScm());
    pom.setModules(new ArrayList<>());
    if (pom.getParent() != null) {
      Parent parent = pom.getParent().clone();
      parent.setRelativePath("");
      pom.setParent(parent);
    }
  }
}
