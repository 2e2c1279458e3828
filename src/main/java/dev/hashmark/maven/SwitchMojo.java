package dev.hashmark.maven;

import dev.hashmark.diagnostic.Report;
import dev.hashmark.rewrite.Switcher;
import dev.hashmark.settings.Setting;
import dev.hashmark.settings.Settings;
import dev.hashmark.variant.VariantJobs;
import dev.hashmark.variant.Variants;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/**
 * Rewrites the sources in place so that an editor or plain javac sees one variant. What each
 * variant preprocesses to stays the same. Test sources are switched too, if the pom preprocesses
 * them.
 */
@Mojo(name = "switch", defaultPhase = LifecyclePhase.VALIDATE, threadSafe = true)
public final class SwitchMojo extends SourceMojo {
  /** Writes nothing, and fails if the sources are not in the variant. */
  @Parameter(property = "jcp.switch.check")
  private boolean check;

  @Override
  Report run() {
    ProjectRoots main = new ProjectRoots(project, false);
    ProjectRoots tests = new ProjectRoots(project, true);
    Settings settings = settings(main, main.written());
    List<Settings> sourceSets = new ArrayList<>(List.of(settings));
    List<String> testRoots = tests.written().stream().map(Path::toString).toList();
    if (preprocessesTests() && !testRoots.equals(settings.list(Setting.SOURCES, List.of()))) {
      sourceSets.add(settings.withAll(Setting.SOURCES, testRoots));
    }
    Variants variants = variants();
    Switcher switcher = new Switcher(variants, check);
    Report report =
        switcher.run(
            sourceSets.stream().map(each -> new VariantJobs(variants, each, host())).toList());
    refresh(switcher.rewritten());
    return report;
  }

  private boolean preprocessesTests() {
    Plugin plugin = project.getPlugin("dev.hashmark:jcp-maven-plugin");
    for (PluginExecution each :
        plugin == null ? List.<PluginExecution>of() : plugin.getExecutions()) {
      if (each.getGoals().contains("preprocessTests")
          || "true".equals(PomElement.of(each.getConfiguration()).text("useTestSources"))) {
        return true;
      }
    }
    return false;
  }
}
