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

  static void compile(JavaCompile ordinary, JavaCompile copy) {
    task(ordinary, copy);
    CompileOptions from = ordinary.getOptions();
    CompileOptions to = copy.getOptions();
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
    copy.getJavaCompiler().convention(ordinary.getJavaCompiler());
    copy.getModularity()
        .getInferModulePath()
        .convention(ordinary.getModularity().getInferModulePath());
    copy.setSourceCompatibility(ordinary.getSourceCompatibility());
    copy.setTargetCompatibility(ordinary.getTargetCompatibility());
    copy.include(ordinary.getIncludes()).exclude(ordinary.getExcludes());
  }

  static void test(Test ordinary, Test copy) {
    task(ordinary, copy);
    TestFrameworkOptions framework = ordinary.getOptions();
    if (framework instanceof JUnitPlatformOptions options) {
      copy.useJUnitPlatform(own -> own.copyFrom(options));
    } else if (framework instanceof TestNGOptions options) {
      copy.useTestNG(own -> own.copyFrom(options));
    } else if (framework instanceof JUnitOptions options) {
      copy.useJUnit(own -> own.copyFrom(options));
    }
    Map<String, Object> properties = new HashMap<>(ordinary.getSystemProperties());
    properties.putAll(copy.getSystemProperties());
    copy.setSystemProperties(properties);
    ordinary.getEnvironment().forEach(copy.getEnvironment()::putIfAbsent);
    copy.setJvmArgs(merged(ordinary.getJvmArgs(), copy.getJvmArgs()));
    addOtherTypes(ordinary.getJvmArgumentProviders(), copy.getJvmArgumentProviders());
    copy.setMaxHeapSize(
        copy.getMaxHeapSize() == null ? ordinary.getMaxHeapSize() : copy.getMaxHeapSize());
    copy.setWorkingDir(ordinary.getWorkingDir());
    copy.setEnableAssertions(ordinary.getEnableAssertions());
    copy.setForkEvery(ordinary.getForkEvery());
    copy.setMaxParallelForks(ordinary.getMaxParallelForks());
    copy.setIgnoreFailures(ordinary.getIgnoreFailures());
    copy.getJavaLauncher().convention(ordinary.getJavaLauncher());
    copy.include(ordinary.getIncludes()).exclude(ordinary.getExcludes());
    ordinary.getFilter().getIncludePatterns().forEach(copy.getFilter()::includeTestsMatching);
    ordinary.getFilter().getExcludePatterns().forEach(copy.getFilter()::excludeTestsMatching);
    copy.getTestLogging().setEvents(ordinary.getTestLogging().getEvents());
  }

  static void resources(ProcessResources ordinary, ProcessResources copy) {
    task(ordinary, copy);
    copy.with(ordinary);
    copy.setFilteringCharset(ordinary.getFilteringCharset());
    // A script declares the values that it expands as inputs of the ordinary task.
    copy.getInputs()
        .property(
            "hashmark.ordinaryInputs",
            copy.getProject()
                .provider(() -> new TreeMap<>(ordinary.getInputs().getProperties()).toString()));
  }

  static void jar(Jar ordinary, Jar copy) {
    task(ordinary, copy);
    copy.setIncludeEmptyDirs(ordinary.getIncludeEmptyDirs());
    copy.getManifest().from(ordinary.getManifest());
    copy.setDuplicatesStrategy(DuplicatesStrategy.EXCLUDE);
    copy.setPreserveFileTimestamps(ordinary.isPreserveFileTimestamps());
    copy.setReproducibleFileOrder(ordinary.isReproducibleFileOrder());
    copy.setEntryCompression(ordinary.getEntryCompression());
    copy.getArchiveClassifier().convention(ordinary.getArchiveClassifier());
  }

  static void javadoc(Javadoc ordinary, Javadoc copy, TaskProvider<JavadocOptionsTask> options) {
    task(ordinary, copy);
    copy.setFailOnError(ordinary.isFailOnError());
    copy.getJavadocTool().convention(ordinary.getJavadocTool());
    copy.include(ordinary.getIncludes()).exclude(ordinary.getExcludes());
    copy.dependsOn(options);
    copy.getOptions().optionFiles(options.get().getFile().get().getAsFile());
  }

  private static void task(Task ordinary, Task copy) {
    copy.dependsOn(ordinary.getDependsOn());
    copy.setEnabled(copy.getEnabled() && ordinary.getEnabled());
    if (ordinary.getActions().size() > copy.getActions().size()) {
      copy.doFirst(
          new Warn(
              Diagnostic.warning(
                      ordinary.getName()
                          + " has a doFirst or a doLast that "
                          + copy.getName()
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

  /** The ordinary arguments, and then those that only the variant's task has. */
  static List<String> merged(@Nullable List<?> ordinary, @Nullable List<?> copy) {
    List<String> all = texts(ordinary);
    List<String> own = texts(copy);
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
