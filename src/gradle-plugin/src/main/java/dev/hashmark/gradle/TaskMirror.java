package dev.hashmark.gradle;

import dev.hashmark.diagnostic.Diagnostic;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.gradle.api.Action;
import org.gradle.api.Task;
import org.gradle.api.file.DuplicatesStrategy;
import org.gradle.api.tasks.TaskProvider;
import org.gradle.api.tasks.bundling.Jar;
import org.gradle.api.tasks.compile.CompileOptions;
import org.gradle.api.tasks.compile.JavaCompile;
import org.gradle.api.tasks.javadoc.Javadoc;
import org.gradle.api.tasks.testing.Test;
import org.gradle.api.tasks.testing.TestFrameworkOptions;
import org.gradle.api.tasks.testing.junit.JUnitOptions;
import org.gradle.api.tasks.testing.junitplatform.JUnitPlatformOptions;
import org.gradle.api.tasks.testing.testng.TestNGOptions;
import org.gradle.language.jvm.tasks.ProcessResources;
import org.gradle.process.CommandLineArgumentProvider;
import org.jspecify.annotations.Nullable;

/**
 * Gives a variant's task what the build script has set on the ordinary one, so that both give the
 * same. What the script sets on all tasks of a type, or on the variant's own, stays.
 */
final class TaskMirror {
  private TaskMirror() {}

  static void compile(JavaCompile ordinary, JavaCompile twin) {
    task(ordinary, twin);
    CompileOptions from = ordinary.getOptions();
    CompileOptions to = twin.getOptions();
    to.setCompilerArgs(merged(from.getCompilerArgs(), to.getCompilerArgs()));
    addOtherTypes(from.getCompilerArgumentProviders(), to.getCompilerArgumentProviders());
    to.setEncoding(from.getEncoding());
    to.setDebug(from.isDebug());
    to.getDebugOptions().setDebugLevel(from.getDebugOptions().getDebugLevel());
    to.setWarnings(from.isWarnings());
    to.setDeprecation(from.isDeprecation());
    to.setFork(from.isFork());
    to.getForkOptions()
        .setJvmArgs(merged(from.getForkOptions().getJvmArgs(), to.getForkOptions().getJvmArgs()));
    to.getJavaModuleVersion().convention(from.getJavaModuleVersion());
    to.getJavaModuleMainClass().convention(from.getJavaModuleMainClass());
    twin.getJavaCompiler().convention(ordinary.getJavaCompiler());
    twin.getModularity()
        .getInferModulePath()
        .convention(ordinary.getModularity().getInferModulePath());
    twin.setSourceCompatibility(ordinary.getSourceCompatibility());
    twin.setTargetCompatibility(ordinary.getTargetCompatibility());
    twin.include(ordinary.getIncludes()).exclude(ordinary.getExcludes());
  }

  static void test(Test ordinary, Test twin) {
    task(ordinary, twin);
    TestFrameworkOptions framework = ordinary.getOptions();
    if (framework instanceof JUnitPlatformOptions options) {
      twin.useJUnitPlatform(own -> own.copyFrom(options));
    } else if (framework instanceof TestNGOptions options) {
      twin.useTestNG(own -> own.copyFrom(options));
    } else if (framework instanceof JUnitOptions options) {
      twin.useJUnit(own -> own.copyFrom(options));
    }
    Map<String, Object> properties = new HashMap<>(ordinary.getSystemProperties());
    properties.putAll(twin.getSystemProperties());
    twin.setSystemProperties(properties);
    ordinary.getEnvironment().forEach(twin.getEnvironment()::putIfAbsent);
    twin.setJvmArgs(merged(ordinary.getJvmArgs(), twin.getJvmArgs()));
    addOtherTypes(ordinary.getJvmArgumentProviders(), twin.getJvmArgumentProviders());
    twin.setMaxHeapSize(
        twin.getMaxHeapSize() == null ? ordinary.getMaxHeapSize() : twin.getMaxHeapSize());
    twin.setWorkingDir(ordinary.getWorkingDir());
    twin.setEnableAssertions(ordinary.getEnableAssertions());
    twin.setForkEvery(ordinary.getForkEvery());
    twin.setMaxParallelForks(ordinary.getMaxParallelForks());
    twin.setIgnoreFailures(ordinary.getIgnoreFailures());
    twin.getJavaLauncher().convention(ordinary.getJavaLauncher());
    twin.include(ordinary.getIncludes()).exclude(ordinary.getExcludes());
    ordinary.getFilter().getIncludePatterns().forEach(twin.getFilter()::includeTestsMatching);
    ordinary.getFilter().getExcludePatterns().forEach(twin.getFilter()::excludeTestsMatching);
    twin.getTestLogging().setEvents(ordinary.getTestLogging().getEvents());
  }

  static void resources(ProcessResources ordinary, ProcessResources twin) {
    task(ordinary, twin);
    twin.with(ordinary);
    twin.setFilteringCharset(ordinary.getFilteringCharset());
    // A script declares the values that it expands as inputs of the ordinary task.
    twin.getInputs()
        .property(
            "hashmark.ordinaryInputs",
            twin.getProject()
                .provider(() -> new TreeMap<>(ordinary.getInputs().getProperties()).toString()));
  }

  static void jar(Jar ordinary, Jar twin) {
    task(ordinary, twin);
    twin.setIncludeEmptyDirs(ordinary.getIncludeEmptyDirs());
    twin.getManifest().from(ordinary.getManifest());
    twin.setDuplicatesStrategy(DuplicatesStrategy.EXCLUDE);
    twin.setPreserveFileTimestamps(ordinary.isPreserveFileTimestamps());
    twin.setReproducibleFileOrder(ordinary.isReproducibleFileOrder());
    twin.setEntryCompression(ordinary.getEntryCompression());
    twin.getArchiveClassifier().convention(ordinary.getArchiveClassifier());
  }

  static void javadoc(Javadoc ordinary, Javadoc twin, TaskProvider<JavadocOptionsTask> options) {
    task(ordinary, twin);
    twin.setFailOnError(ordinary.isFailOnError());
    twin.getJavadocTool().convention(ordinary.getJavadocTool());
    twin.include(ordinary.getIncludes()).exclude(ordinary.getExcludes());
    twin.dependsOn(options);
    twin.getOptions().optionFiles(options.get().getFile().get().getAsFile());
  }

  private static void task(Task ordinary, Task twin) {
    twin.dependsOn(ordinary.getDependsOn());
    twin.setEnabled(twin.getEnabled() && ordinary.getEnabled());
    if (ordinary.getActions().size() > twin.getActions().size()) {
      twin.doFirst(
          new Warn(
              Diagnostic.warning(
                      "",
                      ordinary.getName()
                          + " has a doFirst or a doLast that "
                          + twin.getName()
                          + " lacks, so the two may give different results",
                      "add it to all tasks of that type, or build the variant with -Pjcp.variant")
                  .render()));
    }
  }

  public record Warn(String text) implements Action<Task> {
    @Override
    public void execute(Task task) {
      task.getLogger().warn(text);
    }
  }

  /** The ordinary arguments, and then those that only the twin has. */
  static List<String> merged(@Nullable List<?> ordinary, @Nullable List<?> twin) {
    List<String> all = texts(ordinary);
    List<String> own = texts(twin);
    all.forEach(own::remove);
    all.addAll(own);
    return all;
  }

  private static List<String> texts(@Nullable List<?> arguments) {
    return new ArrayList<>(
        arguments == null ? List.of() : arguments.stream().map(Object::toString).toList());
  }

  /** A plugin gives each task a provider of its own, such as JaCoCo's. */
  private static void addOtherTypes(
      List<CommandLineArgumentProvider> from, List<CommandLineArgumentProvider> to) {
    Set<Class<?>> present = to.stream().map(Object::getClass).collect(Collectors.toSet());
    from.stream().filter(provider -> !present.contains(provider.getClass())).forEach(to::add);
  }
}
