package dev.hashmark.maven.extension;

import static java.util.Objects.requireNonNull;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Problem;
import dev.hashmark.diagnostic.Suggestions;
import dev.hashmark.maven.child.Outbox;
import dev.hashmark.maven.child.VariantChoice;
import dev.hashmark.maven.pom.CompilerLevel;
import dev.hashmark.maven.pom.JarManifest;
import dev.hashmark.maven.pom.PluginSetup;
import dev.hashmark.maven.pom.PomElement;
import dev.hashmark.maven.pom.ProjectNote;
import dev.hashmark.maven.pom.ProjectVariables;
import dev.hashmark.maven.pom.VariantReader;
import dev.hashmark.state.Digests;
import dev.hashmark.variant.Variant;
import dev.hashmark.variant.Variants;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Profile;
import org.apache.maven.project.MavenProject;
import org.slf4j.LoggerFactory;

/** Gives the model of each module its variant's properties, profiles and release. */
final class VariantApplier {
  private final MavenSession session;
  private final Reactor reactor;

  /** By identity: a project's hash code changes with its version, which a variant may set. */
  private final IdentityHashMap<MavenProject, Variant> chosen = new IdentityHashMap<>();

  VariantApplier(MavenSession session, Reactor reactor) {
    this.session = session;
    this.reactor = reactor;
  }

  /** Returns the variant of each module that one was applied to. */
  Map<MavenProject, Variant> apply() {
    session.getProjects().forEach(this::choose);
    if (!chosen.isEmpty()) {
      rebuildModels();
    }
    for (MavenProject project : session.getProjects()) {
      Variant variant = chosen.get(project);
      if (variant != null) {
        configurePlugins(project, variant);
      }
      markForBuildCache(project);
    }
    return chosen;
  }

  private void choose(MavenProject project) {
    PluginSetup setup = PluginSetup.of(project);
    if (setup.isExtension()
        && !"true".equals(VariantChoice.property("jcp.preprocess.skip", session, project))) {
      List<Variant> declared = VariantReader.read(setup.mainConfiguration().child("variants"));
      if (!declared.isEmpty()) {
        // The goal repeats this choice, and gives its warnings.
        Variants variants =
            VariantChoice.of(
                declared, VariantChoice.askedOf(setup, session), session, project, warning -> {});
        checkProfiles(project, variants.current());
        chosen.put(project, variants.current());
      }
    }
  }

  private void checkProfiles(MavenProject project, Variant variant) {
    Set<String> known = reactor.profiles().stream().map(Profile::getId).collect(Collectors.toSet());
    for (String profile : variant.profiles()) {
      String id = ModelChange.idOf(profile);
      if (!known.contains(id) && !profile.contains("?")) {
        Problem unknown =
            variant.mistake(
                "profiles",
                "no pom of this build has the profile " + Problem.quote(id),
                Suggestions.nearest(id, known));
        // A build of one module alone cannot see the profiles of its siblings.
        if (PluginSetup.anyDeclaresVariants(session.getAllProjects())) {
          throw unknown;
        }
        warn(project, unknown);
      }
    }
  }

  private void rebuildModels() {
    List<Variant> inOrder =
        session.getProjects().stream()
            .flatMap(project -> Stream.ofNullable(chosen.get(project)))
            .toList();
    // Like -P and -D, the profiles and the name reach the modules that have no variants of their
    // own.
    ModelChange forOthers =
        new ModelChange(
            inOrder.get(0).name(),
            Map.of(),
            inOrder.stream().flatMap(variant -> variant.profiles().stream()).distinct().toList());
    boolean nameMatters =
        session.getUserProperties().getProperty(VariantChoice.PROPERTY) == null
            && reactor.mentions(VariantChoice.PROPERTY);
    Map<ModelChange, List<MavenProject>> groups = new LinkedHashMap<>();
    for (MavenProject project : session.getProjects()) {
      Variant variant = chosen.get(project);
      ModelChange change = variant == null ? forOthers : changeFor(project, variant);
      if (nameMatters || !change.properties().isEmpty() || !change.profiles().isEmpty()) {
        groups.computeIfAbsent(change, key -> new ArrayList<>()).add(project);
      }
    }
    groups.forEach(
        (change, projects) ->
            reactor.rebuild(projects, change, problem -> warn(projects.get(0), problem)));
    Set<ModelChange> declared =
        inOrder.stream()
            .map(
                variant ->
                    new ModelChange(variant.name(), variant.properties(), variant.profiles()))
            .collect(Collectors.toSet());
    if (declared.size() == 1 && !groups.isEmpty()) {
      reactor.addToSettings(declared.iterator().next());
    }
    reactor.indexNewVersions();
    warnOfMissingSiblings();
    session.getProjects().stream()
        .filter(chosen::containsKey)
        .findFirst()
        .ifPresent(project -> warnOfFixedVersion(project, requireNonNull(chosen.get(project))));
  }

  private void warnOfFixedVersion(MavenProject project, Variant variant) {
    VariantChoice.versionProperties(variant, session)
        .forEach(
            (name, value) -> {
              if (PluginSetup.pomText(project).matches("(?s).*<version>[^<]*\\$\\{" + name + "}.*")
                  && !project.getVersion().contains(value)) {
                warn(
                    project,
                    variant.mistake(
                        "properties",
                        "this Maven had fixed the version at "
                            + project.getVersion()
                            + " before it was applied",
                        "add -D" + name + "=" + value + ", or use jcp:matrix"));
              }
            });
  }

  private ModelChange changeFor(MavenProject project, Variant variant) {
    Map<String, String> properties = new TreeMap<>();
    if (setsLevel(project, variant)) {
      properties.putAll(level(project).propertiesFor(variant.release()));
    }
    properties.putAll(variant.properties());
    return new ModelChange(variant.name(), properties, variant.profiles());
  }

  /**
   * Executions that all leave the compile roots alone only write side outputs, so the module keeps
   * its level.
   */
  private static boolean setsLevel(MavenProject project, Variant variant) {
    PluginSetup setup = PluginSetup.of(project);
    return !variant.release().isEmpty()
        && (setup.main().isPresent() || setup.preprocessing().isEmpty());
  }

  private CompilerLevel level(MavenProject project) {
    return new CompilerLevel(project, session.getUserProperties());
  }

  private void configurePlugins(MavenProject project, Variant variant) {
    ProjectNote.APPLIED_VARIANT.set(project, variant.name());
    if (setsLevel(project, variant) && level(project).overridingFlag(variant.release()).isEmpty()) {
      level(project).configure(variant.release());
      ProjectNote.APPLIED_RELEASE.set(project, variant.release());
    }
    PluginSetup setup = PluginSetup.of(project);
    if (!setup.executionsOf("multiRelease").isEmpty()
        && !level(project).above(variant, setup.variants()).isEmpty()) {
      new JarManifest(project).markMultiRelease();
    }
  }

  /** Maven's build cache keys a build on the plugins' configuration, and sees no {@code -D}. */
  private void markForBuildCache(MavenProject project) {
    PluginSetup setup = PluginSetup.of(project);
    Map<String, String> overrides = ProjectVariables.overrides(session.getUserProperties());
    String variant = ProjectNote.APPLIED_VARIANT.of(project);
    if (setup.isUsed() && setup.isExtension() && !(variant.isEmpty() && overrides.isEmpty())) {
      String key = variant + " " + Long.toHexString(Digests.sha256(overrides.toString()));
      PomElement.edit(setup.plugin(), configuration -> configuration.with("cacheKey", key));
    }
  }

  /**
   * A sibling that this build leaves out comes from a repository, as whichever variant was last put
   * there.
   */
  private void warnOfMissingSiblings() {
    Set<String> built =
        session.getProjects().stream().map(PluginSetup::key).collect(Collectors.toSet());
    for (MavenProject sibling : session.getAllProjects()) {
      String key = PluginSetup.key(sibling);
      boolean missing =
          !built.contains(key) && !PluginSetup.of(sibling).variantsElement().children().isEmpty();
      for (MavenProject project : missing ? session.getProjects() : List.<MavenProject>of()) {
        if (chosen.containsKey(project)
            && project.getDependencies().stream()
                .anyMatch(each -> key.equals(each.getGroupId() + ":" + each.getArtifactId()))) {
          warn(
              project,
              new Problem(
                  project.getArtifactId()
                      + " needs "
                      + sibling.getArtifactId()
                      + ", which is not in this build and may be of another variant",
                  "add -am, or name it in -pl"));
        }
      }
    }
  }

  private static void warn(MavenProject project, Problem problem) {
    Diagnostic warning = problem.asWarning();
    LoggerFactory.getLogger(VariantExtension.class).warn("{}", warning.render());
    Outbox.forwardWarnings(project, List.of(warning));
  }
}
