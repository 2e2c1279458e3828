package dev.hashmark.maven;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Position;
import dev.hashmark.diagnostic.Severity;
import dev.hashmark.run.CompletedRun;
import java.io.File;
import java.nio.file.Path;
import org.codehaus.plexus.build.BuildContext;

/** Shows a run's errors and warnings in an IDE's editor. */
final class IdeMarkers {
  private IdeMarkers() {}

  static void update(BuildContext context, Path base, CompletedRun run) {

    run.sources().forEach(source -> context.removeMessages(source.path().toFile()));
    run.opened().forEach(file -> context.removeMessages(file.toFile()));
    for (Diagnostic message : run.messages()) {
      Position at = message.at();
      if (message.severity().compareTo(Severity.WARNING) >= 0 && !at.file().isEmpty()) {
        File file =
            new File(at.file()).isAbsolute()
                ? new File(at.file())
                : new File(base.toFile(), at.file());
        String text =
            message.message() + (message.hint().isEmpty() ? "" : " (" + message.hint() + ")");
        int severity =
            message.isError() ? BuildContext.SEVERITY_ERROR : BuildContext.SEVERITY_WARNING;
        context.addMessage(file, at.line(), at.column(), text, severity, null);
      }
    }
  }
}
