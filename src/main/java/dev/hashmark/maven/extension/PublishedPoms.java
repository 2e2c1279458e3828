package dev.hashmark.maven.extension;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hashmark.diagnostic.Problem;
import dev.hashmark.io.SafeFiles;
import dev.hashmark.maven.pom.BuildDirectory;
import dev.hashmark.maven.pom.PluginSetup;
import dev.hashmark.maven.pom.VariantPom;
import java.io.File;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.maven.execution.ExecutionEvent;
import org.apache.maven.model.Model;
import org.apache.maven.model.io.xpp3.MavenXpp3Writer;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.project.MavenProject;

/**
 * Puts each module's {@link VariantPom} in place of the user's, for the goals that package, sign or
 * publish. Once another plugin has replaced the pom, that one stays.
 */
final class PublishedPoms {
  private static final Pattern LATE_PHASE =
      Pattern.compile("(.*:)?(package|.*integration-test|verify|install|deploy)(\\[.*)?");

  /** Goals that read the pom for publishing, even in an early phase or from the command line. */
  private static final Set<String> PUBLISHING_GOALS =
      Set.of("flatten", "jar", "war", "bundle", "shade", "sign", "install", "deploy", "publish");

  /** These check or format the user's file, in any phase. */
  private static final Pattern POM_LINTER =
      Pattern.compile("(maven-)?(sortpom|tidy|spotless|enforcer)(-maven)?-plugin");

  private static final class ModulePoms {
    final MavenProject project;
    final File usersFile;
    final Model usersModel;
    final VariantPom recipe;
    Optional<Model> variants = Optional.empty();
    boolean workedOut;
    boolean finished;

    ModulePoms(MavenProject project, VariantPom recipe) {
      this.project = project;
      this.usersFile = project.getFile();
      this.usersModel = project.getOriginalModel();
      this.recipe = recipe;
    }
  }

  private final Map<String, ModulePoms> modules = new HashMap<>();

  void add(MavenProject project, VariantPom recipe) {
    modules.put(PluginSetup.key(project), new ModulePoms(project, recipe));
  }

  synchronized void hear(ExecutionEvent event) {
    ModulePoms module =
        event.getProject() == null ? null : modules.get(PluginSetup.key(event.getProject()));
    if (module != null && event.getType() == ExecutionEvent.Type.ProjectSucceeded) {
      module.finished = true;
    } else if (event.getType() == ExecutionEvent.Type.MojoStarted) {
      boolean publishes = publishes(event.getMojoExecution());
      // A goal may read its siblings' poms too, as flatten and deployAtEnd do.
      modules.values().stream()
          .filter(each -> publishes && each.finished)
          .forEach(each -> show(each, each.project, true));
      if (module != null) {
        show(module, event.getProject(), publishes);
      }
    }
  }

  private static boolean publishes(MojoExecution goal) {
    return !PluginSetup.GROUP.equals(goal.getGroupId())
        && !POM_LINTER.matcher(goal.getArtifactId()).matches()
        && (PUBLISHING_GOALS.contains(goal.getGoal())
            || LATE_PHASE.matcher(String.valueOf(goal.getLifecyclePhase())).matches());
  }

  /** {@code project} is the module's, or the copy of a forked lifecycle. */
  private static void show(ModulePoms module, MavenProject project, boolean variants) {
    File file = new BuildDirectory(project).ownFile(".pom").toFile();
    boolean replaced =
        !project.getFile().equals(module.usersFile) && !project.getFile().equals(file);
    if (variants && !module.workedOut) {
      module.workedOut = true;
      module.variants = module.recipe.of(project.getModel());
    }
    Optional<Model> model = variants ? module.variants : Optional.empty();
    if (model.isPresent()) {
      ConsumerPom.detach(project);
    }
    if (!replaced) {
      if (model.isPresent() && !(project.getFile().equals(file) && file.exists())) {
        write(model.get(), file.toPath());
      }
      project.setPomFile(model.isPresent() ? file : module.usersFile);
      project.setOriginalModel(model.orElse(module.usersModel));
    }
  }

  private static void write(Model model, Path file) {
    try {
      StringWriter text = new StringWriter();
      model.setModelEncoding("UTF-8");
      new MavenXpp3Writer().write(text, model);
      // The model of Maven 3, which this is compiled against, cannot take these two out.
      String portable =
          text.toString()
              .replaceAll("(?s)\\s*<subprojects>.*?</subprojects>", "")
              .replaceFirst("(<project [^>]*?) root=\"true\"", "$1");
      SafeFiles.replace(file, portable.getBytes(UTF_8));
    } catch (IOException e) {
      throw Problem.io("write", file, e);
    }
  }
}
