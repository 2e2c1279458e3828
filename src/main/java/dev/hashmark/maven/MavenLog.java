package dev.hashmark.maven;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Messages;
import dev.hashmark.diagnostic.Report;
import dev.hashmark.maven.child.ResultChannel;
import java.util.List;
import java.util.function.Supplier;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.logging.Log;
import org.apache.maven.project.MavenProject;

/** Writes a goal's report to Maven's log. If it has errors, the build fails with no stack trace. */
final class MavenLog {
  private MavenLog() {}

  static void log(Log log, MavenProject project, List<Diagnostic> messages) {
    for (Diagnostic message : messages) {
      switch (message.severity()) {
        case ERROR -> log.error(message.render());
        case WARNING -> log.warn(message.render());
        case INFO, DETAIL -> log.info(message.render());
      }
    }
    ResultChannel.forwardWarnings(project, messages);
  }

  /**
   * A report that has failed if {@code failOnWarning} is on, and it has a warning or one was logged
   * beside it.
   */
  static Report strictly(Report report, boolean failOnWarning, boolean warnedBeside) {
    Messages messages = new Messages();
    messages.addAll(report.messages());
    messages.failIfWarned(failOnWarning);
    if (failOnWarning && warnedBeside && !messages.hasErrors()) {
      messages.add(Messages.warningsFail());
    }
    return new Report(messages.list(), report.success());
  }

  static void deliver(Log log, MavenProject project, Supplier<Report> work)
      throws MojoFailureException {
    Report report = Report.catching(work);
    log(log, project, report.shown());
    if (report.failed()) {
      throw new MojoFailureException(report.errorCount() + ", shown above");
    }
    report.summary().ifPresent(log::info);
  }
}
