package dev.hashmark.maven.child;

import dev.hashmark.check.CheckedVariant;
import dev.hashmark.check.VariantBuilder;
import dev.hashmark.check.VariantOutputs;
import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.logic.Derived;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Has a child Maven build each variant of a check, so the verdict is the real build's. */
final class ChildBuilder implements VariantBuilder {
  private final Modules modules;
  private final VariantSettings settings;
  private final CheckPhase phase;
  private final List<String> options;
  private final ChildPool pool;
  private final Consumer<String> progress;

  /** Each child gets {@code options}. At most {@code threads} of them run at once. */
  ChildBuilder(
      Modules modules,
      VariantSettings settings,
      CheckPhase phase,
      List<String> options,
      int threads,
      Consumer<String> progress) {
    this.modules = modules;
    this.settings = settings;
    this.phase = phase;
    this.options = options;
    this.pool = new ChildPool(modules.session(), threads, progress);
    this.progress = progress;
  }

  @Override
  public boolean buildsAlike(CheckedVariant one, CheckedVariant other) {
    return one.derived() == null
        && other.derived() == null
        && settings.alike().buildAlike(one.declared(), other.declared());
  }

  @Override
  public List<Execution> plan(CheckedVariant variant) {
    return executions(settings.of(variant.declared()));
  }

  static List<Execution> executions(List<ExportedJob> jobs) {
    return jobs.stream()
        .map(job -> new Execution(job.module(), job.execution(), job.variant(), job::resolve))
        .toList();
  }

  @Override
  public Supplier<Outcome> start(
      CheckedVariant variant, Supplier<@Nullable VariantOutputs> planned) {
    Derived derived = variant.derived();
    List<String> changes = derived == null ? List.of() : new MavenInputs(modules).options(derived);
    List<String> goals = new ArrayList<>(changes);
    goals.addAll(options);
    goals.addAll(phase.arguments());
    String name = variant.declared();
    Supplier<ChildOutcome> outcome =
        pool.start(
            ChildBuild.temporary(ChildRole.Purpose.CHECK, name, modules.of(name), goals),
            variant.label());
    progress.accept(
        Diagnostic.printable(
            ("Compiling the variant " + variant.label() + " " + String.join(" ", changes))
                .strip()));
    return () -> new CheckedBuild(modules, settings.alike(), phase, variant, outcome.get());
  }
}
