package dev.hashmark.check;

import dev.hashmark.check.VariantBuilder.Execution;
import dev.hashmark.check.VariantBuilder.Outcome;
import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Messages;
import dev.hashmark.job.ParsedSources;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Builds the variants of a check. Those that build alike and preprocess to the same files share one
 * build. Their plans say which are likely to, and the executions of the real build confirm it.
 */
final class SharedBuilds {
  /** Hears how each variant has ended. {@code outputs} may be empty if the build passed. */
  interface Listener {
    void ended(
        CheckedVariant variant, RenderedVariant rendered, Outcome outcome, VariantOutputs outputs);
  }

  /** A build that has started, and the further variants that it is likely to serve. */
  private record Running(Planned first, Supplier<Outcome> outcome, List<Planned> sharing) {}

  private final VariantBuilder builder;
  private final Consumer<String> progress;
  private final Deque<Running> running = new ArrayDeque<>();
  private final ParsedSources.Parser planParser = new ParsedSources.Parser();

  /** A build may write to the folders that its plan has read, so they are parsed again. */
  private final ParsedSources.Parser buildParser = new ParsedSources.Parser();

  SharedBuilds(VariantBuilder builder, Consumer<String> progress) {
    this.builder = builder;
    this.progress = progress;
  }

  /** A variant, with its plan rendered once that is needed. */
  private final class Planned {
    final CheckedVariant variant;
    @Nullable RenderedVariant rendered;

    /** They are large, and so kept only until the build has started. */
    VariantOutputs outputs = new VariantOutputs();

    Planned(CheckedVariant variant) {
      this.variant = variant;
    }

    RenderedVariant render() {
      if (rendered == null) {
        rendered = RenderedVariant.of(builder.plan(variant), planParser, outputs);
      }
      return rendered;
    }
  }

  void run(List<CheckedVariant> variants, Listener listener) {
    try {
      for (CheckedVariant variant : variants) {
        Planned next = new Planned(variant);
        // Others wait for this plan, and making it takes longer beside a running build.
        if (variants.stream()
            .anyMatch(other -> !other.equals(variant) && builder.buildsAlike(variant, other))) {
          next.render();
        }
        shareOrStart(next);
      }
      while (!running.isEmpty()) {
        finish(running.remove(), listener);
      }
    } finally {
      // After an error, no build may go on or leave its files.
      running.forEach(each -> new Messages().attempt(() -> each.outcome().get().close()));
    }
  }

  private void shareOrStart(Planned next) {
    running.stream()
        .filter(
            each ->
                builder.buildsAlike(each.first().variant, next.variant)
                    && each.first().render().givesSameFilesAs(next.render()))
        .findFirst()
        .ifPresentOrElse(each -> each.sharing().add(next), () -> start(next));
    next.outputs = new VariantOutputs();
  }

  private void start(Planned next) {
    Supplier<Outcome> outcome =
        builder.start(next.variant, () -> next.render().hasErrors() ? null : next.outputs);
    running.add(new Running(next, outcome, new ArrayList<>()));
  }

  private void finish(Running build, Listener listener) {
    try (Outcome outcome = build.outcome().get()) {
      CheckedVariant first = build.first().variant;
      VariantOutputs outputs = new VariantOutputs();
      RenderedVariant built = render(build.first(), outcome, outputs);
      listener.ended(first, built, outcome, outputs);
      for (Planned other : build.sharing()) {
        outputs = new VariantOutputs();
        RenderedVariant rendered = render(other, outcome, outputs);
        if (rendered.givesSameFilesAs(built)) {
          progress.accept(
              Diagnostic.printable(
                  "The variant "
                      + other.variant.label()
                      + " gives the same files as "
                      + first.label()));
          listener.ended(other.variant, rendered, outcome, outputs);
        } else {
          start(new Planned(other.variant));
        }
      }
    }
  }

  private RenderedVariant render(Planned planned, Outcome outcome, VariantOutputs outputs) {
    List<Execution> executions = outcome.executions(planned.variant);
    RenderedVariant plan = planned.rendered;
    if (plan == null || !plan.executions().equals(executions)) {
      return RenderedVariant.of(executions, buildParser, outputs);
    }
    return outcome.passed() ? plan : RenderedVariant.of(executions, planParser, outputs);
  }
}
