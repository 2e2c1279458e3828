package dev.hashmark.maven;

import dev.hashmark.diagnostic.Report;
import dev.hashmark.maven.pom.ProjectRoots;
import dev.hashmark.maven.variants.BuildSwitch;
import dev.hashmark.maven.variants.Modules;
import dev.hashmark.rewrite.Switcher;
import dev.hashmark.settings.Setting;
import java.util.List;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/**
 * Rewrites the sources in place so that an editor or plain javac sees one variant. It takes the
 * folders and the settings of the pom's {@code preprocess} and {@code preprocessTests} executions,
 * and what each variant preprocesses to stays the same.
 */
@Mojo(name = "switch", defaultPhase = LifecyclePhase.VALIDATE, aggregator = true, threadSafe = true)
public final class SwitchMojo extends SourceMojo {
  /** Writes nothing, and fails if the sources are not in the variant. */
  @Parameter(property = "jcp.switch.check")
  private boolean check;

  @Override
  boolean startsChildren() {
    return true;
  }

  @Override
  Report run() {
    Modules modules = Modules.of(session, project, execution);
    if (modules.haveNoCode()) {
      return new Report(List.of(), "No sources to switch");
    }
    boolean dryRun = configured(new ProjectRoots(project, false)).isOn(Setting.DRY_RUN);
    stopIfWarned();
    return BuildSwitch.run(
        modules,
        modules.pickedAmong(picked()),
        Switcher.Mode.of(check, dryRun),
        failOnWarning,
        this::refresh);
  }
}
