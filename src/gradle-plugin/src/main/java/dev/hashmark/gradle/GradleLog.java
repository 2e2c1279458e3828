package dev.hashmark.gradle;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Position;
import dev.hashmark.diagnostic.Problem;
import dev.hashmark.diagnostic.Report;
import java.util.function.Supplier;
import org.gradle.api.GradleException;
import org.gradle.api.logging.LogLevel;
import org.gradle.api.logging.Logger;

/** Writes reports to Gradle's log. An error fails the build with no stack trace. */
final class GradleLog {
  private GradleLog() {}

  /** The summary goes to the log at the given level. */
  static void deliver(Logger logger, LogLevel summary, Supplier<Report> work) {
    Report report = Report.catching(work);
    for (Diagnostic message : report.shown()) {
      LogLevel level =
          switch (message.severity()) {
            case ERROR -> LogLevel.ERROR;
            case WARNING -> LogLevel.WARN;
            case INFO, DETAIL -> LogLevel.LIFECYCLE;
          };
      logger.log(level, message.render());
    }
    if (report.failed()) {
      throw new GradleException(report.failure());
    }
    report.summary().ifPresent(line -> logger.log(summary, line));
  }

  /** The result of some work outside a task's action. */
  static <T> T orFail(Supplier<T> work) {
    try {
      return work.get();
    } catch (Problem mistake) {
      throw new GradleException(mistake.at(Position.NOWHERE).render());
    }
  }
}
