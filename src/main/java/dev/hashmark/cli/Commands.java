package dev.hashmark.cli;

import dev.hashmark.build.Build;
import dev.hashmark.build.Job;
import dev.hashmark.build.Progress;
import dev.hashmark.build.SourceGenerator;
import dev.hashmark.check.Checker;
import dev.hashmark.check.Compilation;
import dev.hashmark.config.Configuration;
import dev.hashmark.config.Definition;
import dev.hashmark.config.Flag;
import dev.hashmark.config.Host;
import dev.hashmark.config.Setting;
import dev.hashmark.config.Settings;
import dev.hashmark.diagnostic.Problem;
import dev.hashmark.diagnostic.Report;
import dev.hashmark.dialect.JServParser;
import dev.hashmark.io.SafeFiles;
import dev.hashmark.variant.Embedder;
import dev.hashmark.variant.Switcher;
import dev.hashmark.variant.Variant;
import dev.hashmark.variant.Variants;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** Takes each command to the one call that does its work. */
final class Commands {
  private final Arguments arguments;
  private final Settings settings;
  private final Host host = Host.plain(List.of());

  Commands(Arguments arguments) {
    this.arguments = arguments;
    this.settings = arguments.settings();
  }

  Report run(Progress progress) {
    Command command = arguments.command();
    if (command == Command.GENERATE_SOURCE) {
      return generateSource();
    } else if (command == Command.EMBED) {
      return embed();
    }
    List<Variant> declared = new ArrayList<>();
    for (String declaration : arguments.all("variant")) {
      declared.add(Variant.parse(declaration));
    }
    Variants variants = new Variants(declared, arguments.last("use"));
    Job job = withSources(Configuration.resolve(variants.current().applyTo(settings), host));
    if (command == Command.SWITCH) {
      return new Switcher(variants, host, arguments.has("check")).run(List.of(settings));
    } else if (command == Command.CHECK) {
      String report = arguments.last("report");
      Compilation compilation =
          new Compilation(
              List.of(),
              paths("class-path"),
              paths("processor-path"),
              List.of(),
              arguments.all("compiler-arg"),
              List.of(),
              job.encodings().target());
      return new Checker(variants, settings, host, compilation)
          .run(report == null ? null : settings.resolve(report));
    }
    return Build.run(job, progress).report(variants.mention());
  }

  private Report embed() {
    if (arguments.files().isEmpty() && !settings.has(Setting.SOURCES)) {
      throw new Problem("embed needs a folder", "usage: embed [--check] DIR");
    }
    Job job =
        Configuration.resolve(
            arguments.files().isEmpty()
                ? settings
                : settings.withAll(Setting.SOURCES, arguments.files()),
            host);
    for (Path folder : job.folders().sources()) {
      if (!Files.isDirectory(folder)) {
        throw noFolder(job.folders().name(folder));
      }
    }
    return new Embedder(job, arguments.has("check")).embedAll();
  }

  private Report generateSource() {
    if (!arguments.has("d")) {
      throw new Problem("generate-source needs -d", Help.GENERATE_SOURCE);
    }
    Settings tagged =
        settings.with(Setting.DIALECT, "jserv").with(Setting.TARGET, arguments.last("d"));
    for (String tag : arguments.all("t")) {
      if (!JServParser.isTag(tag)) {
        throw new Problem(
            Problem.quote(tag) + " is not a tag",
            "a tag is an ASCII letter, then ASCII letters, digits and _");
      }
      tagged = tagged.defining(new Definition.Text(tag, "true"));
    }
    return SourceGenerator.run(
        Configuration.resolve(tagged, host),
        arguments.files().stream().map(settings::resolve).toList());
  }

  /** Reads a path as {@code java} does, where {@code folder/*} stands for the jars in it. */
  private List<Path> paths(String option) {
    List<Path> paths = new ArrayList<>();
    for (String entry :
        Flag.split(String.join(File.pathSeparator, arguments.all(option)), File.pathSeparator)) {
      boolean jars = entry.endsWith("*");
      Path path = settings.resolve(jars ? entry.substring(0, entry.length() - 1) : entry);
      try {
        if (!Files.exists(path)) {
          throw new NoSuchFileException(entry);
        }
        paths.addAll(
            jars
                ? SafeFiles.children(path).stream()
                    .filter(jar -> jar.toString().endsWith(".jar"))
                    .sorted()
                    .toList()
                : List.of(path));
      } catch (IOException e) {
        throw Problem.io("read", entry, e);
      }
    }
    return paths;
  }

  /**
   * With no source folder at all there is nothing to do, which is almost always a typing mistake.
   */
  private static Job withSources(Job job) {
    StringJoiner missing = new StringJoiner(", ");
    for (Path source : job.folders().sources()) {
      if (Files.isDirectory(source)) {
        return job;
      }
      missing.add(job.folders().name(source));
    }
    throw noFolder(missing.toString());
  }

  private static Problem noFolder(String name) {
    String current = System.getProperty("user.dir", "");
    // Java cannot name a working folder that is outside the locale's encoding, nor anything in it.
    return current.indexOf('\uFFFD') >= 0
        ? Problem.undecodableName(current)
        : new Problem("there is no such folder: " + name);
  }
}
