package dev.hashmark.maven;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Report;
import java.util.function.Supplier;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.logging.Log;

/** Writes a goal's report to Maven's log. If it has errors, the build fails with no stack trace. */
final class MavenLog {
  private MavenLog() {}

  static void deliver(Log log, Supplier<Report> work) throws MojoFailureException {
    Report report = Report.catching(work);
    for (Diagnostic message : report.messages()) {
      switch (message.severity()) {
        case ERROR -> log.error(message.render());
        case WARNING -> log.warn(message.render());
        case INFO, DETAIL -> log.info(message.render());
      }
    }
    if (report.failed()) {
      throw new MojoFailureException(report.summary() + ", shown above");
    }
    log.info(report.summary());
  }
}
