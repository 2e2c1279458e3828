package dev.hashmark;

import dev.hashmark.diagnostic.Problem;
import dev.hashmark.expr.Value;
import dev.hashmark.settings.Definition;
import dev.hashmark.settings.Flag;
import dev.hashmark.settings.Setting;
import dev.hashmark.settings.Settings;
import dev.hashmark.spi.Extension;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The settings of a run. It is immutable: each method returns a changed copy. */
public final class Options {
  private final Settings settings;
  private final List<Extension> extensions;
  private final Consumer<Message> logger;

  private Options(Settings settings, List<Extension> extensions, Consumer<Message> logger) {
    this.settings = settings;
    this.extensions = extensions;
    this.logger = logger;
  }

  /** The command line's defaults, with relative paths starting at a base folder. */
  public static Options in(Path base) {
    return new Options(Settings.in(base), List.of(), message -> {});
  }

  public Options sources(Path... folders) {
    return changed(
        settings.withAll(Setting.SOURCES, Arrays.stream(folders).map(Path::toString).toList()));
  }

  public Options target(Path folder) {
    return changed(settings.with(Setting.TARGET, folder));
  }

  /**
   * Sets a variable. A {@code Boolean} or a {@code Number} keeps its type; anything else is a
   * string.
   */
  public Options variable(String name, Object value) {
    return changed(settings.defining(new Definition.Typed(name, Value.from(value))));
  }

  /** Adds a config file. Config files are read after all other settings. */
  public Options configFile(Path file) {
    return changed(settings.reading(new Settings.ConfigFile(file.toString(), false)));
  }

  /**
   * Sets any other setting by its long option, as in {@code set("keep-lines", true)}.
   *
   * @throws IllegalArgumentException if there is no such setting, or it cannot have that value
   */
  public Options set(String option, Object value) {
    try {
      return changed(new Flag(option, value.toString()).applyTo(settings, option + "=" + value));
    } catch (Problem e) {
      throw new IllegalArgumentException(
          e.getMessage() + (e.hint() == null ? "" : "; " + e.hint()), e);
    }
  }

  /** Adds an extension. It is asked before those that are named by class or listed as services. */
  public Options extension(Extension extension) {
    return new Options(
        settings, Stream.concat(extensions.stream(), Stream.of(extension)).toList(), logger);
  }

  /** Sets who is given each message: in order, on the calling thread, as the run ends. */
  public Options logger(Consumer<Message> newLogger) {
    return new Options(settings, extensions, newLogger);
  }

  Settings settings() {
    return settings;
  }

  List<Extension> extensions() {
    return extensions;
  }

  Consumer<Message> logger() {
    return logger;
  }

  private Options changed(Settings newSettings) {
    return new Options(newSettings, extensions, logger);
  }
}
