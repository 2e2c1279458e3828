package dev.hashmark.rewrite;

import static java.util.Objects.requireNonNull;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Limits;
import dev.hashmark.diagnostic.Messages;
import dev.hashmark.job.Job;
import dev.hashmark.job.ParsedSources;
import dev.hashmark.job.RenderedSources;
import dev.hashmark.job.SourceFile;
import dev.hashmark.job.SourceReader;
import dev.hashmark.logic.Analysis;
import dev.hashmark.logic.Branch;
import dev.hashmark.logic.Model;
import dev.hashmark.logic.PathCondition;
import dev.hashmark.logic.Reads;
import dev.hashmark.program.Node;
import dev.hashmark.program.Op;
import dev.hashmark.program.Program;
import dev.hashmark.render.LineForms;
import dev.hashmark.source.CodeScanner;
import dev.hashmark.source.Source;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Works out the new text of each file, and leaves alone what would change an output. */
final class RetirePlan {
  private final Analysis analysis;
  private final Assumption assumption;
  private final PendingComments pendingComments = new PendingComments();
  private final Set<Path> included;
  private final Set<Path> excluded;

  /** The files that define macros with parameters. */
  private final List<Program> withMacros;

  /** One error of each source that failed in some sample. */
  private final Map<Path, Diagnostic> failures = new TreeMap<>();

  /** The sources that were rendered with no error in some sample. */
  private final Set<Path> rendered = new HashSet<>();

  /**
   * @param excluded the files that earlier rounds found to be always excluded; this adds to them
   */
  RetirePlan(Assumption assumption, Set<Path> excluded) {
    this.excluded = excluded;
    this.analysis = assumption.analysis();
    this.assumption = assumption;
    this.included = analysis.includedFiles();
    this.withMacros =
        analysis.files().values().stream()
            .map(Model.ReadFile::program)
            .filter(program -> program.has(Op.Macro.class::isInstance))
            .toList();
  }

  Assumption assumption() {
    return assumption;
  }

  /** Whether a {@code //#//} may apply to a whole line. */
  boolean mayBeCommented(Source source, Node node) {
    return !(node.op() instanceof Op.Substitute) && pendingComments.mayApplyTo(source, node.line());
  }

  /** A revision for each file that changes, or that there is something to say about. */
  Collection<Revision> revisions(Messages messages) {
    analysis.models().forEach(model -> model.sources().forEach(pendingComments::search));

    Map<Path, List<Supplier<Revision>>> choices = new TreeMap<>();
    Map<Path, List<Diagnostic>> warnings = new HashMap<>();
    List<Revision> revisions = new ArrayList<>();
    for (Map.Entry<Path, Model.ReadFile> each : analysis.files().entrySet()) {
      Path path = each.getKey();
      Model.ReadFile file = each.getValue();
      if (!file.program().hasDirectives() || !mayRewrite(path, file.sources().job())) {
        continue;
      }
      FileRetirement retirement =
          new FileRetirement(file.program(), new Reads(file.sources().job()), this);
      Edits edits = retirement.decide();
      if (retirement.isExcluded()) {
        excluded.add(path);
      }
      boolean goes =
          excluded.contains(path)
              && !file.program().assignsInFirstPass()
              && !included.contains(path);
      boolean changes = goes || !edits.isEmpty();
      Optional<Diagnostic> obstacle = obstacle(path);
      if (obstacle.isEmpty() && changes) {
        choices.put(path, choices(file, edits, goes));
        warnings.put(path, retirement.warnings());
      } else if (obstacle.isEmpty()) {
        revisions.add(unchanged(file, retirement.warnings()));
      } else if (changes) {
        revisions.add(unchanged(file, List.of(obstacle.get().in(file.program().source().name()))));
      }
    }
    Proof proof = new Proof(samples(choices.keySet()), Edits::withoutRepeatedBlankLines);
    choices.values().forEach(proof::offer);
    for (Revision proved : proof.settle()) {
      revisions.add(proved.withRemarks(requireNonNull(warnings.get(proved.source().path()))));
    }
    failures.forEach(
        (path, error) -> {
          if (choices.containsKey(path) && !rendered.contains(path)) {
            messages.add(
                error.withHint(
                    "retire compares each file's output before and after, so the file must preprocess: mend this, or set the variables that it reads"));
          }
        });
    return revisions;
  }

  private static Revision unchanged(Model.ReadFile file, List<Diagnostic> remarks) {
    Source source = file.program().source();
    return new Revision(file.sources().reader(), source, source.text(), remarks);
  }

  private boolean mayRewrite(Path file, Job job) {
    return (file.startsWith(job.folders().base())
            || job.folders().sources().stream().anyMatch(file::startsWith))
        && job.dialect().condition("true").isPresent();
  }

  /** Why a file must stay as it is: it may be read with values that the analysis has not seen. */
  private Optional<Diagnostic> obstacle(Path file) {
    if (analysis.isReadByTwoPaths(file)) {
      return Optional.of(
          Diagnostic.warning(
              "is left as it is, because it is read by two paths, through a link",
              "include it by one path only"));
    }
    return analysis
        .unfollowedReadOf(file)
        .map(
            at ->
                Diagnostic.warning(
                    "is left as it is, because "
                        + at
                        + " may read it in a way that retire cannot follow",
                    "edit it by hand; if that line computes a path, name each file by a fixed path, inside an 'if'"));
  }

  /**
   * A file's revisions, for the proof to try in turn. The first also tidies blank lines and
   * imports, and takes off markers. The second only takes off markers, and the third keeps those
   * too.
   */
  private List<Supplier<Revision>> choices(Model.ReadFile file, Edits edits, boolean goes) {
    SourceReader reader = file.sources().reader();
    Source source = file.program().source();
    Supplier<Revision> refused =
        () ->
            Revision.refused(
                reader,
                source,
                "retiring",
                "one cause is a __line__ on a line that would move; edit the file by hand");
    if (goes) {
      Diagnostic note =
          Diagnostic.info("is now always excluded, and so is deleted").in(source.name());
      return List.of(() -> new Revision(reader, source, null, List.of(note)), refused);
    }
    LineForms forms = file.sources().job().lineForms().orElse(null);
    if (forms != null && edits.leavesOnlyMarkers(forms)) {
      // A build would take these last markers for prose, and warn. Only an includer's //#// can
      // still need one.
      edits.uncoverAll(node -> !included.contains(source.path()) || !mayBeCommented(source, node));
    }
    Edits.Result tidy =
        edits.apply(forms, CodeScanner.Language.of(source.name()) != CodeScanner.Language.PLAIN);
    Predicate<BitSet> movesLineReader =
        dropped ->
            lineReadersIn(source.path())
                .anyMoves(file.program(), new Reads(file.sources().job()), dropped);
    if (movesLineReader.test(tidy.droppedLines())) {
      return List.of(refused);
    }
    return List.of(
        () -> tidyRevision(file, tidy, movesLineReader),
        () -> revision(file, edits.apply(forms, false), false),
        () -> revision(file, edits.apply(null, false), false),
        refused);
  }

  /** A file can call its own macros and those of included files; and if it is included, any. */
  private LineNumberReaders lineReadersIn(Path file) {
    return LineNumberReaders.among(
        withMacros.stream()
            .filter(
                other ->
                    included.contains(file)
                        || included.contains(other.source().path())
                        || other.source().path().equals(file))
            .toList());
  }

  private static Revision tidyRevision(
      Model.ReadFile file, Edits.Result edited, Predicate<BitSet> movesLineReader) {
    Revision emptied = revision(file, edited, true);
    if (edited.text().equals(emptied.text())) {
      return emptied;
    }
    Revision joined =
        emptied.then(ImportRemoval.joinBlankLines(edited.text(), requireNonNull(emptied.text())));
    return movesLineReader.test(joined.droppedLines()) ? emptied : joined;
  }

  private static Revision revision(Model.ReadFile file, Edits.Result edited, boolean tidyImports) {
    Source source = file.program().source();
    Job job = file.sources().job();
    String text =
        job.rendering().pruneImports() && source.name().endsWith(".java")
            ? ImportRemoval.emptyImports(job.dialect(), source, edited.text(), tidyImports)
            : edited.text();
    return new Revision(file.sources().reader(), source, text, edited.droppedLines(), List.of());
  }

  /**
   * Renders that take each file, and each branch of a changed file that the assumption bears on.
   */
  private List<Supplier<RenderedSources>> samples(Set<Path> changed) {
    List<Supplier<RenderedSources>> samples = new ArrayList<>();
    for (Model model : changed.isEmpty() ? List.<Model>of() : analysis.models()) {
      List<PathCondition> paths =
          model.paths().stream()
              .filter(
                  path ->
                      path.branch().part() == Branch.Part.FILE
                          || (changed.contains(path.branch().file())
                              && assumption.bearsOn(path.formula())))
              .toList();
      analysis.samples(model, paths).forEach(sources -> samples.add(() -> render(sources, model)));
    }
    return samples;
  }

  /** A source that fails in every sample has not been compared at all, so its errors are kept. */
  private RenderedSources render(ParsedSources sources, Model model) {
    RenderedSources result = sources.render();
    Limits.stopAtLimit(result.messages());
    for (SourceFile file : sources.programs().keySet()) {
      result
          .errorOf(file)
          .filter(error -> !model.isFromGuard(error))
          .ifPresentOrElse(
              error -> failures.putIfAbsent(file.path(), error), () -> rendered.add(file.path()));
    }
    return result;
  }
}
