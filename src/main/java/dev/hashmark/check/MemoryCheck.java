package dev.hashmark.check;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Messages;
import dev.hashmark.diagnostic.Report;
import dev.hashmark.logic.Analysis;
import dev.hashmark.logic.Base;
import dev.hashmark.logic.CommandFlags;
import dev.hashmark.logic.Derivation;
import dev.hashmark.logic.formula.Solver;
import dev.hashmark.run.job.Folders;
import dev.hashmark.run.job.Job;
import dev.hashmark.run.job.Workers;
import dev.hashmark.variant.ParsedSources;
import dev.hashmark.variant.Variant;
import dev.hashmark.variant.VariantJobs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The command line's {@code check}: it renders each variant, and compiles it in memory. */
public record MemoryCheck(VariantJobs jobs, Compilation compilation, Solver solver) {
  /**
   * Checks the picked variant, or else all. The HTML report, if a file is given, is all that it
   * writes.
   *
   * @param derive whether to add variants until every branch is taken
   */
  public Report run(boolean derive, @Nullable Path html) {
    Messages messages = new Messages();
    List<String> names = new ArrayList<>();
    Workers.onDeepStack(() -> messages.attempt("", () -> check(derive, html, names, messages)));
    messages.failIfWarned(jobs.current().policy().failOnWarning());
    return new Report(messages.list(), Checker.summary(names));
  }

  private void check(boolean derive, @Nullable Path html, List<String> names, Messages messages) {
    MemoryCompiler compiler = new MemoryCompiler(compilation);
    ParsedSources.Parser parser = new ParsedSources.Parser();
    Folders folders = jobs.current().folders();
    Derivation derivation =
        derive
            ? new Derivation(
                new Analysis(Base.of(jobs.selected(), parser, new Messages()), null, solver),
                (base, name, value) -> true,
                true)
            : null;
    List<Variant> declared =
        derivation == null || !derivation.usableBases().isEmpty()
            ? jobs.variants().selected()
            : List.of();
    Checker checker = new Checker(folders.base(), declared, file -> false);
    try (CompileQueue queue =
        new CompileQueue(compiler, checker, jobs.current().policy().threads())) {
      for (Variant variant : declared) {
        names.add(variant.name());
        compile(variant.name(), variant.release(), jobs.of(variant), parser, checker, queue);
      }
      if (derivation != null) {
        derivation
            .byName()
            .forEach(
                (name, derived) -> {
                  Variant base = derived.base().variant();
                  names.add(name);
                  checker.addDerived(name, derived, CommandFlags.toBuild(derived));
                  compile(
                      name, base.release(), derived.applyTo(jobs.of(base)), parser, checker, queue);
                });
      }
      queue.finish();
    }
    if (checker.allRendered()
        && jobs.variants().selected().size() == jobs.variants().all().size()) {
      checker.warnOfUntakenBranches(solver, !derive && !jobs.variants().areDeclared());
      checker.warnOfUnreadVariables(checker.readVariables());
    }
    messages.addAll(checker.messages());
    if (html != null) {
      checker.writeReport(html);
      messages.add(Diagnostic.info("Report: " + folders.name(html)));
    }
  }

  private static void compile(
      String name,
      String release,
      Job job,
      ParsedSources.Parser parser,
      Checker checker,
      CompileQueue queue) {
    JavaOutputs outputs = new JavaOutputs();
    Survey survey = Survey.of(job, parser, outputs, output -> {});
    checker.add(name, survey);
    if (!survey.failed()) {
      queue.add(name, release, outputs);
    }
  }
}
