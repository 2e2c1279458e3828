package dev.hashmark.maven.child;

import dev.hashmark.maven.pom.PluginSetup;
import dev.hashmark.settings.Flag;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.maven.project.MavenProject;

/**
 * What a child Maven is for. Its parent passes this in system properties, which reach neither the
 * model nor a test's JVM.
 *
 * @param folder where it builds, below each module's ordinary build directory
 * @param modules the keys of the modules that were asked for. Others are built only because these
 *     need them.
 * @param further the variants to build before the one of its command line, each in a session and a
 *     folder of its own
 */
public record ChildRole(
    Purpose purpose,
    String folder,
    List<String> modules,
    List<String> further,
    ResultChannel results) {
  static final String PREFIX = "hashmark.child.";

  /**
   * The user property that tells a check's child that variants are derived, so that it must
   * preprocess.
   */
  public static final String DERIVES = PREFIX + "derives";

  /** What the parent wants of the child. */
  public enum Purpose {
    CHECK,
    /** {@code switch}, {@code retire} and others want only the settings of the executions. */
    SETTINGS,
    MATRIX,
    MULTI_RELEASE
  }

  /** The role of this JVM, if it is a child. */
  public static Optional<ChildRole> current() {
    return Optional.ofNullable(System.getProperty(PREFIX + "purpose"))
        .map(
            purpose ->
                new ChildRole(
                    Purpose.valueOf(purpose),
                    get("folder"),
                    Flag.split(get("modules"), ","),
                    get("further").lines().toList(),
                    new ResultChannel(Path.of(get("results")))));
  }

  public static boolean is(Purpose purpose) {
    return current().filter(role -> role.purpose == purpose).isPresent();
  }

  /** Whether this JVM is a child that builds a module only for the sake of others. */
  public static boolean isOnlyNeeded(MavenProject project) {
    return current().filter(role -> !role.modules.contains(PluginSetup.key(project))).isPresent();
  }

  /**
   * A path or a URL as it is in an ordinary build: without the folder of this JVM, if it is a
   * child.
   */
  public static String ordinary(String location) {
    return current()
        .map(
            role ->
                location.replaceAll(
                    "[/\\\\]"
                        + Pattern.quote(role.folder).replace("/", "\\E[/\\\\]\\Q")
                        + "(?![\\w.+-])",
                    ""))
        .orElse(location);
  }

  private static String get(String name) {
    return System.getProperty(PREFIX + name, "");
  }

  /** The role in the session of a further variant. */
  public ChildRole forFurther(int index) {
    Path own = results.folder().resolveSibling("results-" + index);
    return new ChildRole(purpose, folder + "-" + index, modules, List.of(), new ResultChannel(own));
  }

  public Map<String, String> systemProperties() {
    return Map.of(
        PREFIX + "purpose", purpose.name(),
        PREFIX + "folder", folder,
        PREFIX + "modules", String.join(",", modules),
        PREFIX + "further", String.join("\n", further),
        PREFIX + "results", results.folder().toString());
  }
}
