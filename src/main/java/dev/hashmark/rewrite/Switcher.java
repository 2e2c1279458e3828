package dev.hashmark.rewrite;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Messages;
import dev.hashmark.diagnostic.Problem;
import dev.hashmark.diagnostic.Report;
import dev.hashmark.diagnostic.Severity;
import dev.hashmark.io.Transaction;
import dev.hashmark.job.Job;
import dev.hashmark.job.SourceReader;
import dev.hashmark.job.Workers;
import dev.hashmark.source.Encodings;
import dev.hashmark.source.Source;
import dev.hashmark.variant.ParsedSources;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Rewrites sources in place, so that an editor or plain {@code javac} sees one variant. */
public final class Switcher {
  /** What a switch does with its plan. */
  public enum Mode {
    REWRITE,
    DRY_RUN,
    /** Writes nothing, and fails on a file that is in another variant. */
    CHECK;

    public static Mode of(boolean check, boolean dryRun) {
      return check ? CHECK : dryRun ? DRY_RUN : REWRITE;
    }
  }

  private final String variant;
  private final Mode mode;
  private final boolean failOnWarning;
  private final Messages messages = new Messages();
  private final Transaction transaction = new Transaction();

  public Switcher(String variant, Mode mode, boolean failOnWarning) {
    this.failOnWarning = failOnWarning;
    this.variant = variant;
    this.mode = mode;
  }

  /**
   * Switches the sources of all jobs together, or none.
   *
   * @param shown the jobs of the variant to switch to. A file that several read follows the first.
   * @param others the jobs of the other variants, whose outputs must not change either
   */
  public Report run(List<Job> shown, List<Job> others) {
    List<Job> all = Stream.concat(shown.stream(), others.stream()).toList();
    Workers.onDeepStack(
        () ->
            messages.attempt(
                "",
                () ->
                    InPlace.run(
                        all,
                        mode == Mode.REWRITE,
                        failOnWarning,
                        transaction,
                        messages,
                        () -> plan(shown, others))));
    String files = Report.count(transaction.files().size(), "file");
    return new Report(
        messages.list(),
        switch (mode) {
          case REWRITE -> "Switched " + files + " to the variant " + variant;
          case DRY_RUN -> "Would switch " + files + " to the variant " + variant;
          case CHECK -> "The sources are in the variant " + variant;
        });
  }

  public List<Path> rewritten() {
    return messages.hasErrors() || mode != Mode.REWRITE ? List.of() : transaction.files();
  }

  private void plan(List<Job> shown, List<Job> others) {
    if (!shown.isEmpty()
        && shown.stream().allMatch(job -> job.dialect().lineForms(job.rendering()).isEmpty())) {
      throw new Problem("switch works only in the JCP dialect, whose markers it writes");
    }
    Instant now = Instant.now();
    ParsedSources.Parser parser = new ParsedSources.Parser();
    List<View> views = new ArrayList<>();
    for (Job job : shown) {
      View view =
          View.of(parser.parse(job.with(job.rendering().forComparing(now)), messages), true);
      messages.addAll(
          view.rendered().messages().stream()
              .filter(message -> message.severity() != Severity.INFO)
              .toList());
      views.add(view);
    }
    if (messages.hasErrors()) {
      return;
    }
    for (Job job : others) {
      views.add(
          View.of(
              parser.parse(job.with(job.rendering().forComparing(now)), new Messages()), false));
    }
    new SwitchPlanner(views)
        .plan()
        .values()
        .forEach(
            change ->
                messages.attempt(change.subject().program().source().name(), () -> take(change)));
  }

  private void take(SwitchPlanner.Change change) {
    FileSwitch.Plan plan = change.plan();
    Source source = change.subject().program().source();
    SourceReader reader = change.subject().view().sources().reader();
    messages.addAll(plan.left());
    Diagnostic wrong = plan.firstWrong();
    if (mode == Mode.CHECK && wrong != null) {
      messages.add(
          wrong.withMessage("the file is not in the variant " + variant + ": " + wrong.message()));
    } else if (mode != Mode.CHECK && !plan.text().equals(source.text())) {
      byte[] before = reader.unchangedBytes(source);
      transaction.add(
          source.path(), source.name(), before, Encodings.rewrite(source, before, plan.text()));
    }
  }
}
