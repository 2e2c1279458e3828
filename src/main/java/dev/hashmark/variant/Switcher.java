package dev.hashmark.variant;

import static java.util.Objects.requireNonNull;

import dev.hashmark.build.Job;
import dev.hashmark.build.Messages;
import dev.hashmark.build.SourceFile;
import dev.hashmark.build.Workers;
import dev.hashmark.config.Configuration;
import dev.hashmark.config.Host;
import dev.hashmark.config.Setting;
import dev.hashmark.config.Settings;
import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Problem;
import dev.hashmark.diagnostic.Report;
import dev.hashmark.dialect.Dialect;
import dev.hashmark.io.Rewrites;
import dev.hashmark.source.Encodings;
import dev.hashmark.source.Source;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/** Rewrites JCP sources in place, so that an editor or plain {@code javac} sees one variant. */
public final class Switcher {
  private final Variants variants;
  private final Host host;
  private final boolean checkOnly;
  private final Messages messages = new Messages();
  private final Rewrites rewrites = new Rewrites();
  private boolean dryRun;

  /**
   * With {@code checkOnly} nothing is written, and a file that is in another variant is an error.
   */
  public Switcher(Variants variants, Host host, boolean checkOnly) {
    this.variants = variants;
    this.host = host;
    this.checkOnly = checkOnly;
  }

  /** Switches some trees, such as main and test sources, all together or not at all. */
  public Report run(List<Settings> trees) {
    for (Settings settings : trees) {
      Workers.onDeepStack(() -> messages.attempt("", () -> plan(settings)));
    }
    if (!messages.hasErrors() && !dryRun) {
      messages.attempt("", rewrites::commit);
    }
    String name = variants.current().name();
    String files = Report.count(rewrites.files().size(), "file");
    return new Report(
        messages.list(),
        checkOnly
            ? "The sources are in the variant " + name
            : (dryRun ? "Would switch " : "Switched ") + files + " to the variant " + name);
  }

  public List<Path> rewritten() {
    return messages.hasErrors() || dryRun ? List.of() : rewrites.files();
  }

  private void plan(Settings settings) {
    // Kept lines would show the markers, and a clock that runs would look like a change.
    Settings still = settings.with(Setting.OUTPUT_TIMESTAMP, Instant.now().getEpochSecond());
    List<Job> jobs =
        variants.all().stream()
            .map(variant -> Configuration.resolve(variant.applyTo(still), host).withoutKeptLines())
            .toList();
    int chosen = variants.all().indexOf(variants.current());
    Job job = jobs.get(chosen);
    if (job.syntax().dialect() != Dialect.JCP) {
      throw new Problem("switch works only in the JCP dialect, whose markers it writes");
    }
    dryRun |= job.policy().dryRun();
    Messages own = new Messages();
    ParsedTree tree = ParsedTree.of(job, own);
    Map<SourceFile, FileSwitch.Plan> plans = new TreeSwitch(tree, jobs, chosen).plan(own);
    messages.addAll(own.list());
    plans.forEach(
        (file, plan) ->
            messages.attempt(tree.reader().name(file.path()), () -> take(tree, file, plan)));
  }

  private void take(ParsedTree tree, SourceFile file, FileSwitch.Plan plan) {
    messages.addAll(plan.left());
    Source source = requireNonNull(tree.programs().get(file)).source();
    Diagnostic wrong = plan.firstWrong();
    if (checkOnly && wrong != null) {
      messages.add(
          wrong.withMessage(
              "the file is not in the variant "
                  + variants.current().name()
                  + ": "
                  + wrong.message()));
    } else if (!checkOnly && !plan.text().equals(source.text())) {
      byte[] before = tree.reader().bytes(file.path());
      if (!tree.reader().decode(file.path(), before).text().equals(source.text())) {
        throw new Problem("the file was edited during the run", "no file was changed");
      }
      rewrites.add(
          file.path(), source.name(), before, Encodings.rewrite(source, before, plan.text()));
    }
  }
}
