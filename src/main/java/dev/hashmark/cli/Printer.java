package dev.hashmark.cli;

import dev.hashmark.diagnostic.Choices;
import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Json;
import dev.hashmark.diagnostic.Report;
import java.io.PrintStream;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Prints what a command has to say, in the format that was asked for. */
final class Printer {
  /** The values of {@code --format}. */
  enum Format {
    TEXT,
    JSON
  }

  private final PrintStream out;
  private final PrintStream err;
  private final Map<String, Object> data = new LinkedHashMap<>();
  private Format format = Format.TEXT;
  private boolean hasProduct;

  Printer(PrintStream out, PrintStream err) {
    this.out = out;
    this.err = err;
  }

  void setFormat(@Nullable String name) {
    format = name == null ? Format.TEXT : Choices.pick("format", name, Format.values());
  }

  /**
   * Prints what the command was run for. Messages then go to standard error, so that it can be
   * piped.
   */
  void product(byte[] bytes, Supplier<Map<String, Object>> asData) {
    hasProduct = true;
    if (format == Format.JSON) {
      data.putAll(asData.get());
    } else {
      out.writeBytes(bytes);
      out.flush();
    }
  }

  void report(Report report) {
    if (format == Format.JSON) {
      data.putAll(report.data());
      out.println(Json.of(data));
      return;
    }
    for (Diagnostic message : report.shown()) {
      (message.isError() || hasProduct ? err : out).println(message.render());
    }
    if (!report.summary().isEmpty()) {
      (report.failed() || hasProduct ? err : out).println(report.summary());
    }
  }
}
