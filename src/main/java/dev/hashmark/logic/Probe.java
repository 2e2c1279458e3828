package dev.hashmark.logic;

import static java.util.Objects.requireNonNull;

import dev.hashmark.expr.Str;
import dev.hashmark.expr.Value;
import dev.hashmark.job.Job;
import dev.hashmark.job.RenderedSources;
import dev.hashmark.job.SourceFile;
import dev.hashmark.program.Node;
import dev.hashmark.program.Program;
import dev.hashmark.render.Dialect;
import dev.hashmark.render.Engine;
import dev.hashmark.render.FirstPass;
import dev.hashmark.render.Globals;
import dev.hashmark.render.Inputs;
import dev.hashmark.render.Ledger;
import dev.hashmark.render.LineWriter;
import dev.hashmark.render.NameRules;
import dev.hashmark.render.Observer;
import dev.hashmark.render.OutputBuffer;
import dev.hashmark.render.OutputPath;
import dev.hashmark.render.Prescan;
import dev.hashmark.source.Source;
import dev.hashmark.variant.ParsedSources;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Renders some of a variant's files, to see whether it does what a model says. */
public final class Probe {
  private final Analysis.Tree tree;
  private final boolean withText;

  /**
   * Values for the variables that decide no branch, so that a render gets past those that nobody
   * has set.
   */
  private final Map<String, Value> standIns = new HashMap<>();

  /** For each job, the files that other files depend on. */
  private final List<Set<SourceFile>> shared = new ArrayList<>();

  private final Instant now = Instant.now();

  /** Without {@code withText}, only the directives run. */
  public Probe(Analysis analysis, Analysis.Tree tree, boolean withText) {
    this.tree = tree;
    this.withText = withText;
    for (ParsedSources each : tree.bases().get(0).sources()) {
      shared.add(
          each.programs().keySet().stream()
              .filter(
                  file ->
                      tree.model().isShared(file)
                          || requireNonNull(each.programs().get(file)).hasFirstPass())
              .collect(Collectors.toSet()));
    }
    tree.model()
        .otherVariables()
        .forEach(
            (name, isText) -> {
              if (analysis.inputs().input(name) == null && !analysis.inputs().isAssigned(name)) {
                standIns.put(name, isText ? new Str("1") : new Value.Int(1));
              }
            });
  }

  /** For each job, the files in which some ways lie. */
  public List<Set<SourceFile>> filesOf(List<Model.Way> ways) {
    List<Set<SourceFile>> files = new ArrayList<>();
    shared.forEach(each -> files.add(new HashSet<>(each)));
    ways.forEach(way -> files.get(way.job()).add(way.root()));
    return files;
  }

  /** Renders some files of the job at a position, as {@code inputs} has them. */
  public RenderedSources render(
      Derived variant, int position, Set<SourceFile> files, Inputs inputs, Observer observer) {
    Job job = variant.applyTo(variant.base().sources().get(position).job());
    Map<String, Optional<Value>> missing = new HashMap<>();
    standIns.forEach(
        (name, value) -> {
          if (TestTable.given(job, name).isEmpty() && !job.rendering().unknownVarAsFalse()) {
            missing.put(name, Optional.of(value));
          }
        });
    Map<SourceFile, Program> programs = new TreeMap<>();
    files.forEach(file -> programs.put(file, inputs.program(file.path())));
    Engine engine =
        new Engine(
            withText ? job.dialect() : new Silent(job.dialect()),
            job.rendering().forComparing(now),
            inputs,
            job.extensions(),
            job.settingsLog().xml());
    return RenderedSources.of(engine, programs, job.globals().with(missing), observer);
  }

  /** Whether a render failed because its values are forbidden. */
  public boolean isForbidden(RenderedSources rendered) {
    return rendered.failed()
        && rendered.messages().stream()
            .anyMatch(message -> message.isError() && tree.model().isFromGuard(message));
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

    @Override
    public Optional<FirstPass> firstPass(
        Engine engine, Program program, OutputPath path, Globals globals, Ledger ledger) {
      return real.firstPass(engine, program, path, globals, ledger);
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
