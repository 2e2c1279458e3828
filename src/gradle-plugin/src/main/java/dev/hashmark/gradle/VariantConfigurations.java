package dev.hashmark.gradle;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.gradle.api.NamedDomainObjectProvider;
import org.gradle.api.Project;
import org.gradle.api.artifacts.Configuration;
import org.gradle.api.artifacts.ConfigurationContainer;
import org.gradle.api.artifacts.ConfigurationVariant;
import org.gradle.api.artifacts.type.ArtifactTypeDefinition;
import org.gradle.api.attributes.Attribute;
import org.gradle.api.attributes.Bundling;
import org.gradle.api.attributes.Category;
import org.gradle.api.attributes.LibraryElements;
import org.gradle.api.attributes.Usage;
import org.gradle.api.attributes.java.TargetJvmEnvironment;
import org.gradle.api.attributes.java.TargetJvmVersion;
import org.gradle.api.model.ObjectFactory;
import org.gradle.api.provider.Provider;
import org.gradle.api.tasks.SourceSet;
import org.gradle.api.tasks.TaskProvider;
import org.gradle.api.tasks.bundling.Jar;
import org.gradle.api.tasks.compile.JavaCompile;

/**
 * The configurations of one variant. A build declares its dependencies in scopes such as {@code
 * legacyImplementation}. Those of the current variant go into the ordinary configurations. Each
 * other variant gets its own copy of these.
 */
record VariantConfigurations(Project project, String variant, boolean isCurrent) {
  /** Makes a variant take its siblings of the same variant. What is published does not have it. */
  private static final Attribute<String> VARIANT =
      Attribute.of("dev.hashmark.variant", String.class);

  private static final List<String> RUNTIME = List.of("Api", "Implementation", "RuntimeOnly");

  /** The scopes that each of the ordinary configurations takes in. */
  private static final Map<String, List<String>> SCOPES =
      Map.of(
          "compileClasspath", List.of("Api", "Implementation", "CompileOnly", "CompileOnlyApi"),
          "runtimeClasspath", RUNTIME,
          "testCompileClasspath",
              List.of(
                  "Api",
                  "Implementation",
                  "CompileOnlyApi",
                  "TestImplementation",
                  "TestCompileOnly"),
          "testRuntimeClasspath",
              List.of(
                  "Api", "Implementation", "RuntimeOnly", "TestImplementation", "TestRuntimeOnly"),
          "apiElements", List.of("Api", "CompileOnlyApi"),
          "runtimeElements", RUNTIME);

  static String capitalized(String name) {
    return name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1);
  }

  private ConfigurationContainer all() {
    return project.getConfigurations();
  }

  /** The variant's configuration that stands for an ordinary one. */
  NamedDomainObjectProvider<Configuration> of(String ordinary) {
    return all().named(isCurrent ? ordinary : variant + capitalized(ordinary));
  }

  /** The processors that the variant adds to a source set's. */
  NamedDomainObjectProvider<Configuration> processors(SourceSet sourceSet) {
    return all().named(variant + capitalized(sourceSet.getAnnotationProcessorConfigurationName()));
  }

  void registerScopes() {
    SCOPES.values().stream()
        .flatMap(List::stream)
        .distinct()
        .forEach(scope -> all().dependencyScope(variant + scope));
    registerProcessors("annotationProcessor");
    registerProcessors("testAnnotationProcessor");
  }

  void registerProcessors(String ordinary) {
    all()
        .register(
            variant + capitalized(ordinary),
            processors -> {
              processors.setCanBeConsumed(false);
              setAttributes(ordinary, processors);
            });
  }

  void extendOrdinary() {
    SCOPES
        .keySet()
        .forEach(
            name ->
                all()
                    .named(name)
                    .configure(
                        ordinary -> {
                          SCOPES
                              .getOrDefault(name, List.of())
                              .forEach(
                                  scope -> ordinary.extendsFrom(all().getByName(variant + scope)));
                          if (ordinary.isCanBeResolved()) {
                            ordinary.getAttributes().attribute(VARIANT, variant);
                          }
                        }));
  }

  /** {@code levels} gives the Java level of the main sources (true) or of the tests. */
  void registerClasspaths(Function<Boolean, Provider<Integer>> levels) {
    SCOPES.keySet().stream()
        .filter(name -> name.endsWith("Classpath"))
        .forEach(
            name ->
                all()
                    .resolvable(
                        variant + capitalized(name),
                        copy -> mirror(name, copy, levels.apply(!name.startsWith("test")))));
  }

  /** Offers the variant to sibling projects. */
  void registerElements(
      Provider<Integer> level, TaskProvider<Jar> jar, TaskProvider<JavaCompile> compile) {
    all()
        .consumable(
            variant + "RuntimeElements",
            copy -> {
              mirror("runtimeElements", copy, level);
              copy.getOutgoing().artifact(jar);
            });
    all()
        .consumable(
            variant + "ApiElements",
            copy -> {
              mirror("apiElements", copy, level);
              copy.getOutgoing().artifact(jar);
              ConfigurationVariant classes = copy.getOutgoing().getVariants().create("classes");
              classes
                  .getAttributes()
                  .attribute(
                      LibraryElements.LIBRARY_ELEMENTS_ATTRIBUTE,
                      project.getObjects().named(LibraryElements.class, LibraryElements.CLASSES));
              classes.artifact(
                  compile.flatMap(JavaCompile::getDestinationDirectory),
                  artifact -> artifact.setType(ArtifactTypeDefinition.JVM_CLASS_DIRECTORY));
            });
  }

  /**
   * Gives a further source set that Gradle offers as a feature its class path, and offers the
   * variant's jar of it under the same capability.
   */
  void registerFeature(
      SourceSet feature,
      Provider<Integer> level,
      Provider<Integer> offeredLevel,
      TaskProvider<Jar> jar) {
    String classpath = feature.getCompileClasspathConfigurationName();
    all()
        .resolvable(
            variant + capitalized(classpath),
            copy -> {
              mirror(classpath, copy, level);
              inherit(classpath, copy, List.of());
            });
    for (String name :
        List.of(
            feature.getApiElementsConfigurationName(),
            feature.getRuntimeElementsConfigurationName())) {
      all()
          .consumable(
              variant + capitalized(name),
              copy -> {
                mirror(name, copy, offeredLevel);
                inherit(name, copy, List.of());
                all()
                    .getByName(name)
                    .getOutgoing()
                    .getCapabilities()
                    .forEach(copy.getOutgoing()::capability);
                copy.getOutgoing().artifact(jar);
              });
    }
  }

  private void mirror(String ordinary, Configuration copy, Provider<Integer> level) {
    setAttributes(ordinary, copy);
    copy.getAttributes().attributeProvider(TargetJvmVersion.TARGET_JVM_VERSION_ATTRIBUTE, level);
    SCOPES
        .getOrDefault(ordinary, List.of())
        .forEach(scope -> copy.extendsFrom(all().getByName(variant + scope)));
  }

  /**
   * Gives the variant's copies all that the ordinary configurations take in, but for the current
   * variant's scopes.
   */
  void inheritFromOrdinary(String current) {
    SCOPES.forEach(
        (name, scopes) ->
            of(name)
                .configure(
                    copy -> inherit(name, copy, scopes.stream().map(current::concat).toList())));
  }

  private void inherit(String name, Configuration copy, List<String> leftOut) {
    Configuration ordinary = all().getByName(name);
    ordinary.getExtendsFrom().stream()
        .filter(parent -> !leftOut.contains(parent.getName()))
        .forEach(copy::extendsFrom);
    ordinary.getExcludeRules().forEach(copy.getExcludeRules()::add);
  }

  /**
   * Reading the ordinary attributes would fix their Java level before the build script has set it.
   */
  private void setAttributes(String ordinary, Configuration copy) {
    ObjectFactory objects = project.getObjects();
    boolean isApi = ordinary.matches("(?i).*(apiElements|compileClasspath)");
    boolean takesClasses = isApi && copy.isCanBeResolved();
    copy.getAttributes()
        .attribute(VARIANT, variant)
        .attribute(
            Usage.USAGE_ATTRIBUTE,
            objects.named(Usage.class, isApi ? Usage.JAVA_API : Usage.JAVA_RUNTIME))
        .attribute(Category.CATEGORY_ATTRIBUTE, objects.named(Category.class, Category.LIBRARY))
        .attribute(Bundling.BUNDLING_ATTRIBUTE, objects.named(Bundling.class, Bundling.EXTERNAL))
        .attribute(
            LibraryElements.LIBRARY_ELEMENTS_ATTRIBUTE,
            objects.named(
                LibraryElements.class,
                takesClasses ? LibraryElements.CLASSES : LibraryElements.JAR));
    if (copy.isCanBeResolved()) {
      copy.getAttributes()
          .attribute(
              TargetJvmEnvironment.TARGET_JVM_ENVIRONMENT_ATTRIBUTE,
              objects.named(TargetJvmEnvironment.class, TargetJvmEnvironment.STANDARD_JVM));
    }
  }
}
