package dev.hashmark.maven.child;

import dev.hashmark.job.Job;
import dev.hashmark.maven.pom.PluginSetup;
import dev.hashmark.settings.Host;
import dev.hashmark.settings.JobResolver;
import dev.hashmark.settings.Settings;
import dev.hashmark.variant.Variant;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.maven.project.MavenProject;

/**
 * The settings that one execution had in a child Maven, for the parent to render the same sources
 * in memory.
 *
 * @param execution the goal and the id of the execution
 * @param compiled whether its outputs replace the compile roots
 * @param variant the variant that it took, which is not the child's if the execution names its own
 * @param classPath the plugin's jars there, which hold the user's extensions
 */
public record ExportedJob(
    String module,
    String execution,
    boolean compiled,
    String variant,
    Settings settings,
    Map<String, String> provided,
    Map<String, String> symbols,
    Map<String, String> unpassed,
    String top,
    List<URL> classPath)
    implements ChildResult {
  public static ExportedJob of(
      MavenProject project,
      String execution,
      boolean compiled,
      String variant,
      Settings settings,
      Host host) {
    List<URL> classPath =
        host.loader() instanceof URLClassLoader realm ? List.of(realm.getURLs()) : List.of();
    return new ExportedJob(
        PluginSetup.key(project),
        execution,
        compiled,
        variant,
        settings,
        host.provided(),
        host.symbols(),
        host.unpassed(),
        host.top(),
        classPath);
  }

  /** The job that a variant would have whose variables alone differ. */
  public ExportedJob forVariablesOf(Variant other) {
    Settings changed = other.defineIn(settings.withoutVariablesOfThisRun());
    Map<String, String> newProvided = new HashMap<>(provided);
    newProvided.replace("env." + VariantChoice.PROPERTY, other.name());
    newProvided.replace("mvn.project.property." + VariantChoice.PROPERTY, other.name());
    Map<String, String> newSymbols = new HashMap<>(symbols);
    newSymbols.replace(VariantChoice.PROPERTY, other.name());
    return new ExportedJob(
        module,
        execution,
        compiled,
        other.name(),
        changed,
        newProvided,
        newSymbols,
        unpassed,
        top,
        classPath);
  }

  public Job resolve() {
    ClassLoader loader =
        new URLClassLoader(classPath.toArray(URL[]::new), ExportedJob.class.getClassLoader());
    return JobResolver.resolve(
        settings, new Host(provided, symbols, unpassed, top, loader, List.of()));
  }
}
