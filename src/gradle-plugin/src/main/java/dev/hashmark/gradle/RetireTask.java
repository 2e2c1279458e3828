package dev.hashmark.gradle;

import dev.hashmark.diagnostic.Problem;
import dev.hashmark.diagnostic.Report;
import dev.hashmark.rewrite.Retirer;
import dev.hashmark.rewrite.Rewrite;
import dev.hashmark.settings.Setting;
import dev.hashmark.settings.Settings;
import dev.hashmark.variant.Build;
import dev.hashmark.variant.Variants;
import java.util.List;
import org.gradle.api.provider.Property;
import org.gradle.api.tasks.Internal;
import org.gradle.api.tasks.UntrackedTask;
import org.gradle.api.tasks.options.Option;

/** Takes what an assumption settles out of the sources, in place. */
@UntrackedTask(because = "it rewrites the sources")
public abstract class RetireTask extends BranchTask {
  @Internal
  @Option(option = "assume", description = "A condition that will always hold from now on.")
  public abstract Property<String> getAssume();

  @Override
  Report run(Variants variants, Settings settings) {
    if (getAssume().getOrElse("").isBlank()) {
      throw new Problem(
          "retire needs an assumption", "for example: gradle retire --assume='java >= 11'");
    }
    List<Build> builds = builds(variants.all());
    if (builds.isEmpty()) {
      return new Report("No sources to retire from");
    }
    boolean dryRun = settings.isOn(Setting.DRY_RUN);
    Retirer.Request request =
        new Retirer.Request(
            getAssume().get(), solver(), name -> "the variable " + Problem.quote(name));
    Rewrite rewrite = Retirer.run(builds, request, dryRun, settings.isOn(Setting.FAIL_ON_WARNING));
    if (dryRun) {
      print(
          new String(
              rewrite.diff(getRootFolder().get().toPath()),
              builds.get(0).jobs().get(0).encodings().source()));
    }
    return rewrite.report();
  }
}
