package dev.hashmark.build;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Failure;
import dev.hashmark.diagnostic.Position;
import dev.hashmark.diagnostic.Problem;
import dev.hashmark.dialect.Survey;
import dev.hashmark.io.Bytes;
import dev.hashmark.render.Engine;
import dev.hashmark.render.FirstPass;
import dev.hashmark.render.Globals;
import dev.hashmark.render.Ledger;
import dev.hashmark.render.Origin;
import dev.hashmark.render.Output;
import dev.hashmark.render.Rendering;
import dev.hashmark.render.Target;
import dev.hashmark.source.Source;
import dev.hashmark.state.Entry;
import dev.hashmark.state.LineMap;
import dev.hashmark.tree.Program;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Takes one source file to its drafts, by the cheapest way that is right. Threads share it. */
final class Producer {
  private final Job job;
  private final SourceReader reader;
  private final Engine engine;
  private final History history;
  private final Stage stage;
  private final PlainText plain;
  private final Recorder recorder;
  private final Boundaries boundaries;

  /** The programs that have work in the first pass, by their files' paths. */
  private final Map<Path, Parsed> early = new ConcurrentHashMap<>();

  private volatile boolean globalsMayChange;

  private record Parsed(Program program, long hash) {}

  Producer(Job job, SourceReader reader, History history, Stage stage, Boundaries boundaries) {
    this.job = job;
    this.reader = reader;
    this.engine = job.engine(reader);
    this.history = history;
    this.stage = stage;
    this.plain = new PlainText(job);
    this.recorder = new Recorder(history, reader, job.globals());
    this.boundaries = boundaries;
  }

  Engine engine() {
    return engine;
  }

  /** The file's program if the first pass needs it. {@link #glance} finds that out. */
  @Nullable Program earlyProgram(SourceFile file) {
    Parsed parsed = early.isEmpty() ? null : early.get(file.path());
    return parsed == null ? null : parsed.program();
  }

  /**
   * The first look at a file. It finishes the file if it can, guessing that the globals will stay
   * as they were given, and returns null if it cannot.
   */
  @Nullable Product glance(SourceFile file, Bytes buffer) {
    Globals globals = job.globals();
    History.Verdict verdict = history.check(file);
    Entry old = verdict.entry();
    if (old != null && old.rerun() == Entry.Rerun.NEVER) {
      return Product.upToDate(file, old, globals);
    }
    try {
      if (!file.processed()) {
        return copy(file, verdict);
      }
      reader.read(file.path(), file.stamp(), buffer);
      long hash = buffer.hash();
      Survey survey = plain.survey(buffer);
      Bytes bytes = plain.output(buffer, survey);
      if (bytes != null) {
        Draft draft =
            stage.put(
                file,
                file.relative(),
                bytes,
                bytes == buffer ? hash : bytes.hash(),
                LineMap.SAME,
                null);
        return recorder.plain(file, hash, draft, verdict.reason());
      }
      return firstRender(file, reader.decode(file.path(), buffer), hash, verdict);
    } catch (Ledger.NotYet e) {
      return null;
    } catch (Problem | Failure | InvalidPathException e) {
      return failed(file, new Ledger(true), globals, e);
    }
  }

  private @Nullable Product firstRender(
      SourceFile file, Source source, long hash, History.Verdict verdict) {
    if (globalsMayChange && !job.syntax().mayNeedFirstPass(source)) {
      return null;
    }
    Parsed parsed = new Parsed(job.syntax().parse(source), hash);
    if (!FirstPass.isNeededBy(parsed.program())) {
      return render(
          file, parsed, Target.of(file.relative()), job.globals(), new Ledger(false), verdict);
    }
    early.put(file.path(), parsed);
    if (FirstPass.setsGlobals(parsed.program())) {
      globalsMayChange = true;
    }
    return null;
  }

  /** Renders a file. Ahead of its turn, it may throw {@link Ledger.NotYet}. */
  Product produce(SourceFile file, Target target, Globals globals, Bytes buffer, boolean inTurn) {
    Ledger ledger = new Ledger(inTurn);
    try {
      Parsed parsed = early.get(file.path());
      if (parsed == null) {
        reader.read(file.path(), file.stamp(), buffer);
        long hash = buffer.hash();
        parsed = new Parsed(job.syntax().parse(reader.decode(file.path(), buffer)), hash);
      }
      return render(file, parsed, target, globals, ledger, history.check(file));
    } catch (Problem | Failure | InvalidPathException e) {
      return failed(file, ledger, globals, e);
    }
  }

  /** Whether a product is what the file would give with these globals. */
  boolean holds(@Nullable Product product, Globals globals) {
    if (product == null || product.isExcluded() || !product.file().processed()) {
      return product != null;
    }
    Entry entry = product.entry();
    return entry == null
        ? product.from() == globals
        : history.digests().changed(entry.variables(), globals) == null;
  }

  Product failed(SourceFile file, Ledger ledger, Globals globals, Throwable mistake) {
    ledger.report(Failure.describe(mistake, whole(file)));
    return Product.failed(file, ledger.messages(), globals);
  }

  private Product copy(SourceFile file, History.Verdict verdict) {
    Ledger ledger = new Ledger(true);
    String listed = job.selection().nearMiss(file.relative());
    if (listed != null
        && file.stamp().size() <= job.syntax().limits().size()
        && reader.program(file.path()).hasDirectives()) {
      String cause =
          "this file has directives but is copied, because its extension differs in case from "
              + Problem.quote(listed);
      ledger.report(
          Diagnostic.warning(
              reader.name(file.path()),
              cause,
              "rename it, or add its extension to extensions (--extensions)"));
    }
    Draft draft = stage.copy(file);
    Recorder.Work work =
        new Recorder.Work(
            file, draft.output().hash(), List.of(draft), ledger, Map.of(), Entry.Rerun.NEVER);
    return recorder.product(work, job.globals(), verdict);
  }

  private Product render(
      SourceFile file,
      Parsed parsed,
      Target target,
      Globals globals,
      Ledger ledger,
      History.Verdict verdict) {
    Entry old = verdict.entry();
    if (old != null
        && old.rerun() == Entry.Rerun.FIRST_PASS
        && target.setAt() == null
        && history.checkVariables(old, globals).isEmpty()) {
      return Product.upToDate(file, old, globals);
    }
    Rendering rendering = engine.render(parsed.program(), target, globals, ledger);
    if (ledger.hasErrors()) {
      return Product.failed(file, ledger.messages(), globals);
    }
    List<Draft> drafts = new ArrayList<>(1);
    for (Output output : rendering.outputs()) {
      drafts.add(draft(file, parsed.program().source(), output, ledger));
    }
    // A name that the first pass chose depends on variables that the ledger does not hold.
    Entry.Rerun least =
        target.setAt() != null
            ? Entry.Rerun.FOR_EFFECTS
            : earlyProgram(file) != null ? Entry.Rerun.FIRST_PASS : Entry.Rerun.NEVER;
    return recorder.product(
        new Recorder.Work(file, parsed.hash(), drafts, ledger, rendering.changes(), least),
        globals,
        verdict);
  }

  private Draft draft(SourceFile file, Source source, Output output, Ledger ledger) {
    String path = Outputs.path(output.target(), job.folders().target(), ledger);
    List<Diagnostic> losses = new ArrayList<>(source.warnings());
    Bytes bytes = new Bytes(Outputs.encode(output, job.encodings(), losses::add));
    if (!losses.isEmpty() && boundaries.isInPlace(file)) {
      Diagnostic loss = losses.get(0);
      throw new Failure(
          new Problem(
                  "the file is not rewritten in place, because that would lose text: "
                      + loss.message(),
                  loss.hint())
              .at(loss.at()));
    } else if (losses.size() > source.warnings().size()) {
      ledger.report(losses.get(losses.size() - 1));
    }
    boolean mapped = job.policy().execution() != null && path.endsWith(".java");
    Origin at = output.target().setAt();
    return stage.put(
        file,
        path,
        bytes,
        bytes.hash(),
        mapped ? LineMap.of(output.text().lineOrigins()) : LineMap.SAME,
        at == null ? null : new Position(at.place().name(), at.shownLine(), 0));
  }

  private Position whole(SourceFile file) {
    return Position.of(reader.name(file.path()));
  }
}
