package dev.hashmark.gradle;

import dev.hashmark.check.Check;
import dev.hashmark.diagnostic.Report;
import dev.hashmark.logic.CommandFlags;
import dev.hashmark.settings.Overrides;
import dev.hashmark.settings.Setting;
import dev.hashmark.settings.Settings;
import dev.hashmark.variant.Variant;
import dev.hashmark.variant.Variants;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.inject.Inject;
import org.gradle.api.file.RegularFileProperty;
import org.gradle.api.model.ObjectFactory;
import org.gradle.api.provider.ListProperty;
import org.gradle.api.provider.Property;
import org.gradle.api.tasks.Internal;
import org.gradle.api.tasks.Nested;
import org.gradle.api.tasks.OutputFile;
import org.gradle.api.tasks.UntrackedTask;
import org.gradle.api.tasks.options.Option;

/** Compiles every variant, shows the errors at the lines of the sources, and writes the report. */
@UntrackedTask(because = "it is run for its warnings too")
public abstract class CheckTask extends BranchTask {
  @Internal
  @Option(option = "derive", description = "Adds variants until every branch is compiled.")
  public abstract Property<Boolean> getDerive();

  @OutputFile
  public abstract RegularFileProperty getReport();

  @Nested
  protected abstract ListProperty<JavacSpec> getCompilations();

  @Inject
  @SuppressWarnings("JavaxInjectOnAbstractMethod") // Gradle implements it.
  protected abstract ObjectFactory getObjects();

  @Override
  Report run(Variants variants, Settings settings) {
    if (builds(variants.selected()).isEmpty()) {
      return new Report("No sources to check");
    }
    Path build = getBuildFolder().get().getAsFile().toPath();
    List<Variant> declared = variants.areDeclared() ? variants.selected() : List.of();
    Check.Module module =
        new Check.Module(
            JavacBuilder.MODULE,
            settings.base(),
            declared,
            file -> file.startsWith(build),
            getReport().get().getAsFile().toPath());
    // In a build of several projects, a variable may be meant for another.
    boolean isAlone = getPath().equals(":" + getName());
    Check.Scope scope =
        new Check.Scope(
            getRootFolder().get().toPath(),
            List.of(module),
            isAlone,
            declared.stream().map(Variant::name).toList(),
            variants.selected().size() == variants.all().size());
    Check.Deriving deriving =
        getDerive().getOrElse(false)
            ? new Check.Deriving(
                builds(variants.selected()),
                BranchTask::canSet,
                derived ->
                    CommandFlags.toBuild(
                        "-P",
                        derived,
                        CommandFlags.asProperties(
                            "-P", derived, List.of(), Overrides.VARIABLE::concat)))
            : null;
    return new Check(scope, solver(), deriving)
        .run(
            new JavacBuilder(compilations(variants), getTemporaryDir().toPath()), getLogger()::info)
        .failingIfWarned(settings.isOn(Setting.FAIL_ON_WARNING));
  }

  private List<Javac> compilations(Variants variants) {
    List<Javac> all = new ArrayList<>();
    for (JavacSpec spec : getCompilations().get()) {
      Variant variant =
          spec.getVariant().isPresent()
              ? variants.named(spec.getVariant().get())
              : variants.current();
      job(variant, spec.getSources().getFiles(), spec.getMain().get(), getTemporaryDir().toPath())
          .ifPresent(job -> all.add(Javac.of(spec, job, getObjects())));
    }
    return all;
  }
}
