package dev.hashmark.logic;

import static java.util.Objects.requireNonNull;

import dev.hashmark.diagnostic.Limits;
import dev.hashmark.expr.Str;
import dev.hashmark.expr.Value;
import dev.hashmark.job.Job;
import dev.hashmark.job.ParsedSources;
import dev.hashmark.job.RenderedSources;
import dev.hashmark.job.SourceFile;
import dev.hashmark.program.Node;
import dev.hashmark.program.Program;
import dev.hashmark.render.Dialect;
import dev.hashmark.render.LineWriter;
import dev.hashmark.render.NameRules;
import dev.hashmark.render.OutputBuffer;
import dev.hashmark.render.Prescan;
import dev.hashmark.source.Source;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Picks the files and the values with which to render a proposed variant. */
final class Probe {
  private final Model model;

  /**
   * Values for the variables that decide no branch, so that a render gets past those that nobody
   * has set. A path gets none, as it would name a file that does not exist.
   */
  private final Map<String, Value> standIns;

  private final Instant now = Instant.now();

  private Probe(Model model, Map<String, Value> standIns) {
    this.model = model;
    this.standIns = standIns;
  }

  static Probe of(Analysis analysis, Model model) {
    Map<String, Value> standIns = new HashMap<>();
    model
        .otherVariables()
        .forEach(
            (name, use) -> {
              if (use != Model.Use.PATH
                  && analysis.inputs().input(name) == null
                  && !analysis.inputs().isAssigned(name)) {
                standIns.put(name, use == Model.Use.TEXT ? new Str("1") : new Value.Int(1));
              }
            });
    return new Probe(model, standIns);
  }

  /**
   * For each job of a variant, the files that hold the given branches, and those that may set
   * globals for them.
   */
  List<ParsedSources> sourcesOf(Derived variant, List<PathCondition> paths) {
    List<ParsedSources> all = new ArrayList<>();
    for (ParsedSources sources : model.sources()) {
      int position = all.size();
      Set<SourceFile> files = new TreeSet<>();
      paths.stream().filter(path -> path.job() == position).forEach(path -> files.add(path.root()));
      all.add(
          sources
              .with(jobOf(variant, position))
              .only(
                  file ->
                      files.contains(file)
                          || model.isShared(file)
                          || requireNonNull(sources.programs().get(file)).hasFirstPass()));
    }
    return all;
  }

  private Job jobOf(Derived variant, int position) {
    Job job = variant.applyTo(variant.base().jobs().get(position));
    Map<String, Optional<Value>> missing = new HashMap<>();
    standIns.forEach(
        (name, value) -> {
          if (job.given(name).isEmpty() && !job.rendering().unknownVarAsFalse()) {
            missing.put(name, Optional.of(value));
          }
        });
    return job.with(job.globals().with(missing)).with(job.rendering().forComparing(now));
  }

  /** Runs only the directives of some sources, and writes no text. */
  static RenderedSources runDirectives(ParsedSources sources) {
    RenderedSources rendered =
        sources.with(sources.job().with(new Silent(sources.job().dialect()))).render();
    Limits.stopAtLimit(rendered.messages());
    return rendered;
  }

  /** Whether a render failed because its values are forbidden. */
  boolean isForbidden(RenderedSources rendered) {
    return rendered.failed()
        && rendered.messages().stream()
            .anyMatch(message -> message.isError() && model.isFromGuard(message));
  }

  /** A dialect that writes no text, and so expands no macro. */
  private record Silent(Dialect real) implements Dialect, LineWriter {
    @Override
    public Program parse(Source source) {
      return real.parse(source);
    }

    @Override
    public Prescan prescan(byte[] bytes, int length) {
      return real.prescan(bytes, length);
    }

    @Override
    public NameRules names() {
      return real.names();
    }

    /** The text of a file that an expression evaluates may decide a branch. */
    @Override
    public LineWriter writer(LineWriter.Parts parts) {
      return parts.cursor().place().includedAt() == null ? this : real.writer(parts);
    }

    @Override
    public void live(Node node) {}

    @Override
    public void dead(Node node) {}

    @Override
    public void directive(Node node, OutputBuffer.Part part) {}
  }
}
