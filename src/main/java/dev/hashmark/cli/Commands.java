package dev.hashmark.cli;

import dev.hashmark.build.Build;
import dev.hashmark.build.Job;
import dev.hashmark.build.Progress;
import dev.hashmark.config.Configuration;
import dev.hashmark.config.Host;
import dev.hashmark.config.Settings;
import dev.hashmark.diagnostic.Problem;
import dev.hashmark.diagnostic.Report;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;

/** Takes each command to the one call that does its work. */
final class Commands {
  private Commands() {}

  static Report run(Arguments arguments, Progress progress) {
    return Build.run(job(arguments.settings()), progress).report();
  }

  /**
   * With no source folder at all there is nothing to do, which is almost always a typing mistake.
   */
  private static Job job(Settings settings) {
    Job job = Configuration.resolve(settings, Host.plain(List.of()));
    StringJoiner missing = new StringJoiner(", ");
    for (Path source : job.folders().sources()) {
      if (Files.isDirectory(source)) {
        return job;
      }
      missing.add(job.folders().name(source));
    }
    throw new Problem("there is no such folder: " + missing);
  }
}
