package dev.hashmark.gradle;

import dev.hashmark.diagnostic.Report;
import dev.hashmark.job.Job;
import dev.hashmark.rewrite.Rewrite;
import dev.hashmark.rewrite.Switcher;
import dev.hashmark.settings.Setting;
import dev.hashmark.settings.Settings;
import dev.hashmark.variant.Variants;
import java.util.List;
import org.gradle.api.provider.Property;
import org.gradle.api.tasks.Internal;
import org.gradle.api.tasks.UntrackedTask;
import org.gradle.api.tasks.options.Option;

/** Rewrites the sources in place, so that an editor sees one variant. */
@UntrackedTask(because = "it rewrites the sources")
public abstract class SwitchTask extends AllVariantsTask {
  @Internal
  @Option(
      option = "check",
      description = "Writes nothing, and fails if the sources are not in the variant.")
  public abstract Property<Boolean> getCheck();

  @Override
  Report run(Variants variants, Settings settings) {
    List<Job> others =
        variants.all().stream()
            .filter(variant -> !variant.equals(variants.current()))
            .flatMap(variant -> jobs(variant).stream())
            .toList();
    Rewrite.Mode mode =
        Rewrite.Mode.of(getCheck().getOrElse(false), settings.isOn(Setting.DRY_RUN));
    return Switcher.run(
            variants.current().name(),
            jobs(variants.current()),
            others,
            mode,
            settings.isOn(Setting.FAIL_ON_WARNING))
        .report();
  }
}
