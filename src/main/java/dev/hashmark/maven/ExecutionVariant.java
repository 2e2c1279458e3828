package dev.hashmark.maven;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Problem;
import dev.hashmark.maven.child.VariantChoice;
import dev.hashmark.maven.pom.BuildDirectory;
import dev.hashmark.maven.pom.CompilerLevel;
import dev.hashmark.maven.pom.Phases;
import dev.hashmark.maven.pom.PluginSetup;
import dev.hashmark.maven.pom.ProjectNote;
import dev.hashmark.maven.pom.ProjectVariables;
import dev.hashmark.maven.pom.WrittenPom;
import dev.hashmark.variant.Variant;
import dev.hashmark.variant.Variants;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Profile;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.classworlds.realm.ClassRealm;

/**
 * Applies a variant to one execution of {@code preprocess}, and says so wherever a part of it
 * cannot take effect.
 */
final class ExecutionVariant {
  private final MavenSession session;
  private final MavenProject project;
  private final MojoExecution execution;
  private final PluginSetup setup;
  private final Variants variants;
  private final Variant variant;
  private final Consumer<Diagnostic> messages;

  ExecutionVariant(
      MavenSession session,
      MavenProject project,
      MojoExecution execution,
      Variants variants,
      Consumer<Diagnostic> messages) {
    this.session = session;
    this.project = project;
    this.execution = execution;
    this.setup = PluginSetup.of(project);
    this.variants = variants;
    this.variant = variants.current();
    this.messages = messages;
  }

  /** Whether this execution's variant is the module's, given that it replaces the main sources. */
  boolean isMain() {
    return setup
        .main()
        .map(main -> main.execution().getId().equals(execution.getExecutionId()))
        .orElse(true);
  }

  /**
   * Fails if a variant needs the extension and the pom lacks it, and warns if the extension has
   * applied another variant.
   */
  void checkModel() {
    for (Variant each : variants.all()) {
      if (!setup.isExtension() && changesModel(each)) {
        throw each.mistake(
            each.suffixes().areEmpty() ? modelElement(each) : each.suffixes().element(),
            "Maven must load Hashmark as an extension to apply this",
            PluginSetup.ADD_EXTENSION);
      }
    }
    Optional<String> applied = ProjectNote.APPLIED_VARIANT.of(project);
    if (changesModel(variant) && !ProjectNote.APPLIED_VARIANT.is(project, variant.name())) {
      Problem problem =
          applied.isEmpty()
              ? variant.mistake(
                  modelElement(variant),
                  "this is not applied, because this Maven does not run extensions",
                  "for an editor, make the first variant's profiles active by default, and its properties the pom's")
              : variant.mistake(
                  modelElement(variant),
                  "this is not applied, because the module is built as "
                      + Problem.quote(applied.get()),
                  null);
      if (applied.isPresent() || !holdsAlready()) {
        messages.accept(problem.asWarning());
      }
    }
  }

  /** Whether the pom's own defaults are what the variant asks for. */
  private boolean holdsAlready() {
    Set<String> active =
        project.getInjectedProfileIds().values().stream()
            .flatMap(List::stream)
            .collect(Collectors.toSet());
    Set<String> declared =
        WrittenPom.lineageOf(project)
            .flatMap(each -> each.getModel().getProfiles().stream())
            .map(Profile::getId)
            .collect(Collectors.toSet());
    return project.getProperties().entrySet().containsAll(variant.properties().entrySet())
        && variant.profiles().stream().filter(declared::contains).allMatch(active::contains);
  }

  private static boolean changesModel(Variant variant) {
    return !variant.properties().isEmpty()
        || !variant.profiles().isEmpty()
        || !variant.suffixes().areEmpty();
  }

  private static String modelElement(Variant variant) {
    if (!variant.suffixes().areEmpty()
        && variant.properties().isEmpty()
        && variant.profiles().isEmpty()) {
      return variant.suffixes().element();
    }
    return variant.properties().isEmpty() ? "profiles" : "properties";
  }

  /**
   * Sets the compiler's level through the project's properties, unless the extension has set it.
   */
  void applyRelease() {
    if (variant.release().isEmpty()) {
      return;
    }
    int release = variant.release().get();
    CompilerLevel level = new CompilerLevel(project, session.getUserProperties());
    if (level.keepsOwnAbove(variant)) {
      messages.accept(
          Diagnostic.info(
              "This module keeps its own Java level "
                  + level.ofPom()
                  + ", above the "
                  + release
                  + " of the variant "
                  + variant.name()));
      return;
    }
    level
        .pluginThatIgnoresApi(release)
        .ifPresent(
            version ->
                messages.accept(
                    variant
                        .mistake(
                            "release",
                            "maven-compiler-plugin "
                                + version
                                + " does not check that the code uses only the API of Java "
                                + release,
                            "set that plugin's <version> to 3.6.0 or later")
                        .asWarning()));
    if (!ProjectNote.APPLIED_RELEASE.is(project, Integer.toString(release))) {
      Optional<Problem> obstacle =
          level
              .overridingFlag(release)
              .map(
                  flag ->
                      variant.mistake(
                          "release",
                          "this is not applied, because " + flag + " sets another level",
                          null))
              .or(
                  () ->
                      level
                          .overridingElement(release)
                          .map(
                              name ->
                                  variant.mistake(
                                      "release",
                                      "this is not applied, because the compiler plugin's <"
                                          + name
                                          + "> sets another level",
                                      setup.isExtension() ? null : PluginSetup.ADD_EXTENSION)));
      obstacle.ifPresent(problem -> messages.accept(problem.asWarning()));
      // Sources may branch on these, and are this variant's even if the compiler is set otherwise.
      project.getProperties().putAll(level.propertiesFor(release));
    }
  }

  /**
   * Removes the classes and jars of the variant that was built here before, unless the extension
   * has.
   */
  void prepareBuildDirectory() {
    if (variants.areDeclared() || new BuildDirectory(project).holdsEditorsClasses()) {
      String phase = execution.getLifecyclePhase();
      // An execution that leaves the roots alone may write resources, and may have run already.
      boolean resourcesCopied =
          (phase != null && !Phases.isBefore(phase, "process-resources"))
              || !setup.preprocessing().stream()
                  .allMatch(PluginSetup.Preprocessing::replacesSources);
      new BuildDirectory(project)
          .prepareDuringBuild(
              variant,
              new CompilerLevel(project, session.getUserProperties()),
              session.getStartTime().toInstant(),
              resourcesCopied);
    }
  }

  void warnOfBuildCache() {
    boolean varies =
        variants.areDeclared()
            || !ProjectVariables.overrides(session.getUserProperties()).variables().isEmpty();
    if (varies
        && !setup.isExtension()
        && !"false".equals(VariantChoice.property("maven.build.cache.enabled", session, project))
        && getClass().getClassLoader() instanceof ClassRealm realm
        && realm.getWorld().getRealms().stream()
            .anyMatch(each -> each.getId().contains("maven-build-cache-extension"))) {
      messages.accept(
          Diagnostic.warning(
              "Maven's build cache cannot tell the variants apart, and will restore this one's jar for the others",
              PluginSetup.ADD_EXTENSION));
    }
  }

  /**
   * The variant's variables, less those that the execution's own override.
   *
   * @param own what the execution's own {@code <vars>} say
   */
  Map<String, String> variablesBeside(Map<String, String> own) {
    Map<String, String> variables = new TreeMap<>(variant.variables());
    boolean byName = variants.picked() != null;
    own.forEach(
        (name, text) ->
            variant
                .variables()
                .forEach(
                    (other, otherText) -> {
                      if (name.equalsIgnoreCase(other) && !text.equals(otherText)) {
                        String both =
                            "both the execution "
                                + Problem.quote(execution.getExecutionId())
                                + " and the variant "
                                + Problem.quote(variant.name())
                                + " set "
                                + Problem.quote(name);
                        messages.accept(
                            Diagnostic.warning(
                                both
                                    + (byName
                                        ? ": the variant wins, as it was asked for by name"
                                        : ": the execution wins, as the variant is only the default"),
                                "set it in one place, or give the execution its own <variant>"));
                        if (!byName) {
                          variables.remove(other);
                        }
                      }
                    }));
    return variables;
  }
}
