package dev.hashmark.ant;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Report;
import dev.hashmark.diagnostic.Severity;
import dev.hashmark.settings.Host;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.tools.ant.BuildException;
import org.apache.tools.ant.Project;
import org.apache.tools.ant.Task;

/** What the tasks share: reading a project's properties, and writing a report to Ant's log. */
final class AntSupport {
  private AntSupport() {}

  static Map<String, String> properties(Project project) {
    Map<String, String> texts = new HashMap<>();
    project.getProperties().forEach((name, value) -> texts.put(name, String.valueOf(value)));
    return texts;
  }

  static Host host(Project project) {
    Map<String, String> symbols = properties(project);
    Map<String, String> provided = new HashMap<>();
    symbols.forEach((name, text) -> provided.put("ant." + name, text));
    return new Host(provided, symbols, Map.of(), ".", AntSupport.class.getClassLoader(), List.of());
  }

  /** Logs what some work has to say, and fails the build if it had an error. */
  static void deliver(Task task, Supplier<Report> work) {
    Report report = Report.catching(work);
    for (Diagnostic message : report.shown()) {
      int level =
          message.isError()
              ? Project.MSG_ERR
              : message.severity() == Severity.WARNING ? Project.MSG_WARN : Project.MSG_INFO;
      task.log(message.render(), level);
    }
    if (report.failed()) {
      throw new BuildException(report.failure(), task.getLocation());
    }
    report.summary().ifPresent(task::log);
  }
}
