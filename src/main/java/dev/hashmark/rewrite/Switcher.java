package dev.hashmark.rewrite;

import static java.util.Objects.requireNonNull;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Messages;
import dev.hashmark.diagnostic.Problem;
import dev.hashmark.diagnostic.Report;
import dev.hashmark.render.LineForms;
import dev.hashmark.run.job.Job;
import dev.hashmark.run.job.Workers;
import dev.hashmark.run.select.SourceFile;
import dev.hashmark.source.Encodings;
import dev.hashmark.source.Source;
import dev.hashmark.variant.ParsedSources;
import dev.hashmark.variant.VariantJobs;
import dev.hashmark.variant.Variants;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/** Rewrites JCP sources in place, so that an editor or plain {@code javac} sees one variant. */
public final class Switcher {
  private final Variants variants;

  private final boolean checkOnly;
  private final Messages messages = new Messages();
  private final Transaction transaction = new Transaction();
  private boolean dryRun;

  /**
   * With {@code checkOnly} nothing is written, and a file that is in another variant is an error.
   */
  public Switcher(Variants variants, boolean checkOnly) {
    this.variants = variants;

    this.checkOnly = checkOnly;
  }

  /**
   * Switches some sets of sources, such as the main and the test ones, all together or not at all.
   */
  public Report run(List<VariantJobs> sourceSets) {
    for (VariantJobs each : sourceSets) {
      Workers.onDeepStack(() -> messages.attempt("", () -> plan(each)));
    }
    if (!messages.hasErrors() && !dryRun) {
      messages.attempt("", transaction::commit);
    }
    String name = variants.current().name();
    String files = Report.count(transaction.files().size(), "file");
    return new Report(
        messages.list(),
        checkOnly
            ? "The sources are in the variant " + name
            : (dryRun ? "Would switch " : "Switched ") + files + " to the variant " + name);
  }

  public List<Path> rewritten() {
    return messages.hasErrors() || dryRun ? List.of() : transaction.files();
  }

  private void plan(VariantJobs resolved) {
    Instant now = Instant.now();
    List<Job> jobs =
        variants.all().stream()
            .map(resolved::of)
            .map(job -> job.with(job.rendering().forComparing(now)))
            .toList();
    int chosen = variants.all().indexOf(variants.current());
    Job job = jobs.get(chosen);
    LineForms forms =
        job.dialect()
            .lineForms(job.rendering())
            .orElseThrow(
                () -> new Problem("switch works only in the JCP dialect, whose markers it writes"));
    dryRun |= job.policy().dryRun();
    Messages own = new Messages();
    ParsedSources sources = ParsedSources.of(job, own);
    Map<SourceFile, FileSwitch.Plan> plans =
        new SwitchPlanner(sources, jobs, chosen, forms).plan(own);
    messages.addAll(own.list());
    plans.forEach(
        (file, plan) ->
            messages.attempt(sources.reader().name(file.path()), () -> take(sources, file, plan)));
  }

  private void take(ParsedSources sources, SourceFile file, FileSwitch.Plan plan) {
    messages.addAll(plan.left());
    Source source = requireNonNull(sources.programs().get(file)).source();
    Diagnostic wrong = plan.firstWrong();
    if (checkOnly && wrong != null) {
      messages.add(
          wrong.withMessage(
              "the file is not in the variant "
                  + variants.current().name()
                  + ": "
                  + wrong.message()));
    } else if (!checkOnly && !plan.text().equals(source.text())) {
      byte[] before = sources.reader().bytes(file.path());
      if (!sources.reader().decode(file.path(), before).text().equals(source.text())) {
        throw new Problem("the file was edited during the run", "no file was changed");
      }
      transaction.add(
          file.path(), source.name(), before, Encodings.rewrite(source, before, plan.text()));
    }
  }
}
