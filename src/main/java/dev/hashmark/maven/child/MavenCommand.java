package dev.hashmark.maven.child;

import static java.util.Objects.requireNonNullElse;

import dev.hashmark.diagnostic.Problem;
import dev.hashmark.io.SafeFiles;
import dev.hashmark.maven.pom.PluginSetup;
import dev.hashmark.maven.pom.ProjectNote;
import dev.hashmark.settings.Flag;
import java.io.File;
import java.lang.management.ManagementFactory;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.apache.maven.execution.MavenExecutionRequest;
import org.apache.maven.execution.MavenSession;
import org.jspecify.annotations.Nullable;

/**
 * The command line that starts the running Maven again, on the same JDK and with the user's
 * options. It calls {@code java} itself, because the {@code mvn} scripts of Windows and of Maven 4
 * would let a shell interpret the user's {@code -D} values.
 */
public record MavenCommand(MavenSession session) {
  private static final String EXTENSIONS = "maven.ext.class.path";
  private static final String LAUNCHER = "org.codehaus.plexus.classworlds.launcher.Launcher";

  /** The user's properties that say what the parent is to do, and those that are set anew here. */
  private static final Set<String> NOT_PASSED =
      Set.of(
          "jcp.variant",
          "jcp.variants",
          "jcp.goals",
          "jcp.dryRun",
          EXTENSIONS,
          "maven.repo.local",
          "style.color",
          "maven.build.cache.enabled");

  /**
   * Options of this JVM that a second one must not have: a debugger's port, an IDE's agent, and our
   * own.
   */
  private static final List<String> NOT_INHERITED =
      List.of(
          "-agentlib",
          "-agentpath",
          "-javaagent",
          "-Xrunjdwp",
          "-Xdebug",
          "-Dclassworlds.conf=",
          "-D" + EXTENSIONS + "=",
          "-D" + ChildRole.PREFIX);

  /**
   * For a child that runs no tests, and so is over before the optimising compiler would pay for
   * itself. Without that compiler, the JVM would leave too little room for the code of a large
   * build.
   */
  private static final List<String> FOR_SHORT_RUNS =
      List.of("-XX:TieredStopAtLevel=1", "-XX:ReservedCodeCacheSize=240m");

  /** {@code variant} is "" if none is declared. */
  List<String> of(ChildRole role, String variant, List<String> goals) {
    List<String> command = new ArrayList<>(java(role.purpose()));
    command.addAll(role.jvmOptions());
    command.add(LAUNCHER);
    // A result from the build cache would skip the goals that the parent wants to hear from.
    command.addAll(
        List.of(
            "--batch-mode",
            "--no-transfer-progress",
            "--fail-at-end",
            "-Dstyle.color=never",
            "-Dmaven.build.cache.enabled=false"));
    command.addAll(environment());
    command.addAll(selection(role.modules()));
    Properties user = session.getUserProperties();
    for (String name : new TreeSet<>(user.stringPropertyNames())) {
      if (!NOT_PASSED.contains(name)
          && goals.stream().noneMatch(goal -> goal.startsWith("-D" + name + "="))) {
        command.add("-D" + name + "=" + user.getProperty(name));
      }
    }
    if (!variant.isEmpty()) {
      command.add("-Djcp.variant=" + variant);
      session.getProjects().stream()
          .filter(project -> role.modules().contains(PluginSetup.key(project)))
          .flatMap(project -> PluginSetup.of(project).variants().stream())
          .filter(each -> each.name().equals(variant))
          .findFirst()
          .ifPresent(
              found ->
                  VariantChoice.versionProperties(found, session)
                      .forEach((name, value) -> command.add("-D" + name + "=" + value)));
    }
    command.addAll(goals);
    return command;
  }

  private List<String> java(ChildRole.Purpose purpose) {
    Path home = home();
    List<String> command =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    List<String> inherited =
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
            .filter(
                option ->
                    option.startsWith("-") && NOT_INHERITED.stream().noneMatch(option::startsWith))
            .toList();
    if (purpose == ChildRole.Purpose.CHECK || purpose == ChildRole.Purpose.SWITCH) {
      // The user's own options come later, and so win; but the JVM refuses two collectors.
      command.addAll(FOR_SHORT_RUNS);
      if (inherited.stream().noneMatch(option -> option.matches("-XX:[+-]Use\\w+GC"))) {
        command.add("-XX:+UseSerialGC");
      }
    }
    command.addAll(inherited);
    command.addAll(
        List.of(
            "-classpath",
            launcherJar(home).toString(),
            "-Dclassworlds.conf=" + home.resolve("bin").resolve("m2.conf"),
            "-Dmaven.home=" + home,
            "-Dmaven.multiModuleProjectDirectory=" + rootOf(session),
            "-D" + EXTENSIONS + "=" + extensions()));
    return command;
  }

  /** The top folder of the whole project, where {@code .mvn} may lie. */
  public static Path rootOf(MavenSession session) {
    return requireNonNullElse(
            session.getRequest().getMultiModuleProjectDirectory(),
            new File(session.getExecutionRootDirectory()))
        .toPath();
  }

  private Path home() {
    return Path.of(session.getSystemProperties().getProperty("maven.home", ""));
  }

  private static Path launcherJar(Path home) {
    return SafeFiles.filesBelow(home.resolve("boot")).stream()
        .filter(file -> String.valueOf(file.getFileName()).matches("plexus-classworlds.*\\.jar"))
        .findFirst()
        .orElseThrow(
            () ->
                new Problem(
                    "cannot start Maven again, because there is no Maven installation at "
                        + Problem.quote(home.toString()),
                    "run this goal with the mvn command"));
  }

  /**
   * Hashmark goes into the child as a core extension, so that it can move the build directory of a
   * pom that lacks {@code <extensions>}.
   */
  private String extensions() {
    Set<String> jars =
        new LinkedHashSet<>(
            Flag.split(
                session.getUserProperties().getProperty(EXTENSIONS, ""), File.pathSeparator));
    for (Class<?> type :
        List.of(MavenCommand.class, LevenshteinDistance.class, StringUtils.class)) {
      try {
        jars.add(
            Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI()).toString());
      } catch (URISyntaxException e) {
        throw new Problem("cannot find the jar of " + type.getName() + ": " + e.getMessage());
      }
    }
    return String.join(File.pathSeparator, jars);
  }

  private List<String> environment() {
    MavenExecutionRequest request = session.getRequest();
    List<String> options =
        new ArrayList<>(
            List.of(
                "-Dmaven.repo.local="
                    + session.getRepositorySession().getLocalRepository().getBasedir()));
    BiConsumer<String, @Nullable File> addFile =
        (option, file) -> {
          if (file != null && file.isFile() && !file.toPath().startsWith(home())) {
            options.addAll(List.of(option, file.getAbsolutePath()));
          }
        };
    addFile.accept("-s", request.getUserSettingsFile());
    addFile.accept("-gs", request.getGlobalSettingsFile());
    addFile.accept("-t", request.getUserToolchainsFile());
    addFile.accept("-gt", request.getGlobalToolchainsFile());
    options.addAll(request.isOffline() ? List.of("-o") : List.of());
    options.addAll(request.isUpdateSnapshots() ? List.of("-U") : List.of());
    options.addAll(
        request.getDegreeOfConcurrency() > 1
            ? List.of("-T", Integer.toString(request.getDegreeOfConcurrency()))
            : List.of());
    // Maven 4 fails on a profile that does not exist, unless a question mark makes it optional.
    String optional =
        session.getSystemProperties().getProperty("maven.version", "3.").startsWith("3.")
            ? ""
            : "?";
    List<String> ofThisVariant =
        Flag.split(ProjectNote.ADDED_PROFILES.of(session.getTopLevelProject()), ",");
    request.getActiveProfiles().stream()
        .filter(id -> !ofThisVariant.contains(id))
        .forEach(id -> options.addAll(List.of("-P", optional + id)));
    request.getInactiveProfiles().forEach(id -> options.addAll(List.of("-P", "!" + optional + id)));
    return options;
  }

  /** The modules, and the siblings that they need, which must be of the same variant. */
  private List<String> selection(List<String> modules) {
    List<String> options =
        new ArrayList<>(List.of("-f", session.getRequest().getPom().getAbsolutePath()));
    if (!session.getRequest().isRecursive()) {
      options.add("-N");
    } else if (modules.size() < session.getAllProjects().size()) {
      options.addAll(List.of("-pl", String.join(",", modules), "-am"));
    }
    return options;
  }
}
