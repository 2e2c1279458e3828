package dev.hashmark.cli;

import dev.hashmark.diagnostic.Problem;
import dev.hashmark.settings.Definition;
import dev.hashmark.settings.Flag;
import dev.hashmark.settings.Setting;
import dev.hashmark.settings.Settings;
import java.nio.file.Files;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A parsed command line. */
final class Arguments {
  private static final Set<String> HELP = Set.of("h", "?", "help");

  private final Command command;
  private final boolean isNamed;
  private final Deque<String> rest;
  private final Map<String, List<String>> own = new HashMap<>();
  private final List<String> files = new ArrayList<>();
  private Settings settings;

  private Arguments(List<String> args, Settings settings) {
    Command named = args.isEmpty() ? null : Command.named(args.get(0));
    this.command = named == null ? Command.PREPROCESS : named;
    this.isNamed = named != null;
    this.rest = new ArrayDeque<>(args.subList(isNamed ? 1 : 0, args.size()));
    this.settings = settings;
  }

  static Arguments parse(List<String> args, Settings defaults) {
    Arguments arguments = new Arguments(args, defaults);
    try {
      while (!arguments.rest.isEmpty()) {
        arguments.take(arguments.rest.pop());
      }
    } catch (Problem e) {
      throw arguments.command == Command.GENERATE_SOURCE
          ? new Problem(e.getMessage(), Help.GENERATE_SOURCE)
          : e;
    }
    return arguments;
  }

  private void take(String argument) {
    // Where files are taken, a slash starts a path.
    Flag flag = command.takesFiles() && argument.startsWith("/") ? null : Flag.parse(argument);
    if (command == Command.PREPROCESS && isSourceFile(argument, flag)) {
      settings = settings.adding(Setting.SOURCES, argument);
    } else if (argument.startsWith("-D")) {
      settings = settings.defining(Definition.ofText(argument.substring(2)));
    } else if (flag != null) {
      take(flag, argument);
    } else if (argument.startsWith("@@")) {
      settings =
          settings.reading(new Settings.ConfigFile(argument.substring(2).replace('$', '"'), true));
    } else if (argument.startsWith("@") && command != Command.GENERATE_SOURCE) {
      settings = settings.reading(new Settings.ConfigFile(argument.substring(1), false));
    } else if (command.takesFiles()) {
      files.add(argument);
    } else if (!isNamed
        && argument.matches("[a-zA-Z-]+")
        && !Files.exists(settings.resolve(argument))) {
      throw Command.named(argument) == null
          ? Command.unknown(argument)
          : new Problem("the command " + Problem.quote(argument) + " must be the first argument");
    } else if (command == Command.PREPROCESS && !argument.contains("=")) {
      throw new Problem("unknown argument " + Problem.quote(argument), hintForPath(argument));
    } else {
      throw new Problem(
          "unknown argument " + Problem.quote(argument.split("=", 2)[0]), "see --help");
    }
  }

  /** A path after the source is most likely meant as the target, as with {@code cp}. */
  private String hintForPath(String path) {
    if (settings.has(Setting.SOURCES) && !settings.has(Setting.TARGET)) {
      return "if it is the target, write --target=" + path;
    }
    return Files.isDirectory(settings.resolve(path))
        ? "for a folder, write --sources=" + path
        : "it is no flag, and no file; see --help";
  }

  /**
   * An absolute path looks like one of JCP's flags, but those have no further slash before their
   * value.
   */
  private boolean isSourceFile(String argument, @Nullable Flag flag) {
    boolean mayBePath =
        flag == null
            ? !argument.startsWith("@")
            : argument.startsWith("/") && (flag.name().contains("/") || flag.name().contains("."));
    return argument.equals(SingleFile.STANDARD)
        || (mayBePath && Files.isRegularFile(settings.resolve(argument)));
  }

  private void take(Flag given, String written) {
    String name = given.name();
    // The -t of generate-source is a tag, while --t:NAME is the encoding everywhere.
    boolean isOwn = command.hasOption(name) && (name.length() > 1 || written.equals("-" + name));
    boolean awaits =
        given.awaitsValue() || ((isOwn || name.equals("config-file")) && given.value() == null);
    Flag flag = awaits ? new Flag(name, rest.poll()) : given;
    Definition definition = flag.definition(true);
    if (definition != null) {
      settings = settings.defining(definition);
    } else if (name.equals("config-file")) {
      settings = settings.reading(new Settings.ConfigFile(flag.required(), false));
    } else if (name.equals("unset")) {
      settings = settings.defining(new Definition.Absent(flag.required()));
    } else if (isOwn) {
      List<String> values = new ArrayList<>(all(name));
      values.add(flag.required());
      own.put(name, values);
    } else if (flag.value() == null
        && (HELP.contains(name) || name.equals("version") || command.hasSwitch(name))) {
      own.put(HELP.contains(name) ? "help" : name, List.of());
    } else {
      // An unknown flag may be a mistyped one of the command's own, which its help lists.
      settings =
          flag.applyTo(settings, written, isNamed ? "hashmark help " + command.word() : "--help");
    }
  }

  Command command() {
    return command;
  }

  /** Whether the first argument named the command. */
  boolean isNamed() {
    return isNamed;
  }

  Settings settings() {
    return settings;
  }

  List<String> files() {
    return files;
  }

  boolean has(String option) {
    return own.containsKey(option);
  }

  List<String> all(String option) {
    return own.getOrDefault(option, List.of());
  }

  @Nullable String last(String option) {
    List<String> values = all(option);
    return values.isEmpty() ? null : values.get(values.size() - 1);
  }
}
