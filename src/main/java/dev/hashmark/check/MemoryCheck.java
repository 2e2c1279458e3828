package dev.hashmark.check;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Messages;
import dev.hashmark.diagnostic.Report;
import dev.hashmark.run.job.Folders;
import dev.hashmark.run.job.Workers;
import dev.hashmark.variant.Variant;
import dev.hashmark.variant.VariantJobs;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The command line's {@code check}: it renders each variant, and compiles it in memory. */
public final class MemoryCheck {
  private MemoryCheck() {}

  /**
   * Checks the picked variant, or else all. The HTML report, if a file is given, is all that it
   * writes.
   */
  public static Report run(VariantJobs jobs, Compilation compilation, @Nullable Path html) {
    List<Variant> variants = jobs.variants().selected();
    Folders folders = jobs.current().folders();
    Checker checker = new Checker(folders.base(), variants, file -> false);
    Messages messages = new Messages();
    Workers.onDeepStack(
        () ->
            messages.attempt(
                "",
                () -> {
                  compile(jobs, checker, new MemoryCompiler(compilation));
                  if (html != null) {
                    checker.writeReport(html);
                    messages.add(Diagnostic.info("Report: " + folders.name(html)));
                  }
                }));
    messages.addAll(checker.messages());
    messages.failIfWarned(jobs.current().policy().failOnWarning());
    return new Report(
        messages.list(), Checker.summary(variants.stream().map(Variant::name).toList()));
  }

  private static void compile(VariantJobs jobs, Checker checker, MemoryCompiler compiler) {
    List<Variant> variants = jobs.variants().selected();
    for (Variant variant : variants) {
      JavaOutputs outputs = new JavaOutputs();
      if (checker.render(variant.name(), jobs.of(variant), outputs)) {
        compiler
            .errors(outputs.units(), variant.release())
            .forEach(error -> checker.add(variant.name(), outputs.hideSecrets(error)));
      }
    }
    if (checker.allRendered() && variants.size() == jobs.variants().all().size()) {
      checker.warnOfUntakenBranches();
      checker.warnOfUnreadVariables(checker.readVariables());
    }
  }
}
