package dev.hashmark.maven;

import static java.util.Objects.requireNonNullElse;

import dev.hashmark.settings.Flag;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/** What the pom tells the compiler, as far as it decides whether a source compiles. */
record CompilerSetup(MavenProject project, Properties user, PomElement configuration) {
  /** Options that take the next argument as their value. */
  private static final Set<String> PAIRS = Set.of("--add-exports", "--add-modules", "--add-reads");

  private static final Set<String> SINGLES =
      Set.of("--enable-preview", "-parameters", "-XDignore.symbol.file");

  static CompilerSetup of(MavenProject project, Properties user) {
    Plugin plugin =
        requireNonNullElse(
            project.getPlugin("org.apache.maven.plugins:maven-compiler-plugin"), new Plugin());
    PluginExecution main = plugin.getExecutionsAsMap().get("default-compile");
    Object configuration =
        main == null || main.getConfiguration() == null
            ? plugin.getConfiguration()
            : main.getConfiguration();
    return new CompilerSetup(project, user, PomElement.of(configuration));
  }

  List<String> level() {
    String release = setting("release");
    String source = setting("source");
    if (release != null) {
      return List.of("--release", release);
    }
    return source == null
        ? List.of()
        : List.of("-source", source, "-target", requireNonNullElse(setting("target"), source));
  }

  /** Options for warnings, for output and for compiler plugins are left out. */
  List<String> options() {
    List<String> given = new ArrayList<>(configuration.texts("compilerArgs"));
    given.addAll(Flag.split(requireNonNullElse(configuration.text("compilerArgument"), ""), " "));
    List<String> options = new ArrayList<>();
    for (Iterator<String> each = given.iterator(); each.hasNext(); ) {
      String option = each.next();
      if (PAIRS.contains(option) && each.hasNext()) {
        options.add(option + "=" + each.next());
      } else if (option.startsWith("-A")
          || option.equals("-proc:none")
          || SINGLES.contains(option)
          || PAIRS.contains(option.split("=", 2)[0])) {
        options.add(option);
      }
    }
    options.addAll("none".equals(setting("proc")) ? List.of("-proc:none") : List.of());
    options.addAll(
        "true".equals(setting("enablePreview")) ? List.of("--enable-preview") : List.of());
    options.addAll("true".equals(setting("parameters")) ? List.of("-parameters") : List.of());
    List<String> processors = configuration.texts("annotationProcessors");
    options.addAll(
        processors.isEmpty() ? List.of() : List.of("-processor", String.join(",", processors)));
    return options;
  }

  List<String> excluded() {
    return configuration.texts("excludes").stream()
        .map(pattern -> pattern.endsWith("/") ? pattern + "**" : pattern)
        .toList();
  }

  List<PomElement> processorArtifacts() {
    return configuration.items("annotationProcessorPaths");
  }

  private @Nullable String setting(String name) {
    String property = "maven.compiler." + name;
    String text =
        requireNonNullElse(
            configuration.text(name),
            user.getProperty(property, project.getProperties().getProperty(property, "")));
    return text.isBlank() ? null : text.trim();
  }
}
