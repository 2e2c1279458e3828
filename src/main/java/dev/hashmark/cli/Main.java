package dev.hashmark.cli;

import dev.hashmark.diagnostic.Report;
import dev.hashmark.run.job.Progress;
import dev.hashmark.settings.Settings;
import dev.hashmark.version.Version;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;

/** The entry point of the runnable jar. */
public final class Main {
  private final Path folder;
  private final PrintStream out;
  private final PrintStream err;
  private final Progress progress;

  /** Relative paths start at {@code folder}. */
  public Main(Path folder, PrintStream out, PrintStream err, boolean terminal) {
    this.folder = folder;
    this.out = out;
    this.err = err;
    this.progress = new ProgressLine(out, terminal);
  }

  public static void main(String[] args) {

    Path folder = Path.of(System.getProperty("jcp.base.dir", ""));
    System.exit(new Main(folder, System.out, System.err, true).run(List.of(args)));
  }

  /** Returns the exit code: 0, or 1 after any error. */
  public int run(List<String> args) {
    Printer printer = new Printer(out, err);
    Report report =
        Report.catching(() -> perform(Arguments.parse(args, Settings.in(folder)), printer));
    printer.report(report);
    return report.failed() ? 1 : 0;
  }

  private Report perform(Arguments arguments, Printer printer) {
    if (arguments.has("help") || arguments.has("version")) {
      out.println(arguments.has("help") ? Help.text() : "Hashmark " + Version.number());
      return new Report(List.of(), "");
    }
    printer.setFormat(arguments.last("format"));
    return new Commands(arguments, printer).run(progress);
  }
}
