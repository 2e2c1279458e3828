package dev.hashmark.cli;

import java.util.List;

/** What the command line can do, with the options that each command has to itself. */
enum Command {
  PREPROCESS,
  CHECK,
  SWITCH,
  EMBED,
  GENERATE_SOURCE;

  static Command startedBy(List<String> args) {
    return switch (args.isEmpty() ? "" : args.get(0)) {
      case "check" -> CHECK;
      case "switch" -> SWITCH;
      case "embed" -> EMBED;
      case "generate-source" -> GENERATE_SOURCE;
      default -> PREPROCESS;
    };
  }

  boolean hasSwitch(String name) {
    return name.equals("check") && (this == SWITCH || this == EMBED);
  }

  boolean hasOption(String name) {
    return switch (name) {
      case "variant", "use", VariantFlags.SOURCES, VariantFlags.EXCLUDE_FOLDERS -> !takesFiles();
      case "class-path", "processor-path", "compiler-arg", "report" -> this == CHECK;
      case "d", "t" -> this == GENERATE_SOURCE;
      default -> false;
    };
  }

  boolean takesFiles() {
    return this == EMBED || this == GENERATE_SOURCE;
  }
}
