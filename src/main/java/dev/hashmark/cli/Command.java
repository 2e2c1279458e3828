package dev.hashmark.cli;

import java.util.List;

/** What the command line can do, with the options that each command has to itself. */
enum Command {
  PREPROCESS,
  CHECK,
  VARIABLES,
  RETIRE,
  SWITCH,
  EMBED,
  GENERATE_SOURCE;

  static Command startedBy(List<String> args) {
    return switch (args.isEmpty() ? "" : args.get(0)) {
      case "check" -> CHECK;
      case "variables" -> VARIABLES;
      case "retire" -> RETIRE;
      case "switch" -> SWITCH;
      case "embed" -> EMBED;
      case "generate-source" -> GENERATE_SOURCE;
      default -> PREPROCESS;
    };
  }

  boolean hasSwitch(String name) {
    return switch (name) {
      case "check" -> this == SWITCH || this == EMBED;
      case "derive" -> this == CHECK;
      default -> false;
    };
  }

  boolean hasOption(String name) {
    return switch (name) {
      case "variant", "use", VariantFlags.SOURCES, VariantFlags.EXCLUDE_FOLDERS -> !takesFiles();
      case "class-path", "processor-path", "compiler-arg", "report" -> this == CHECK;
      case "unset" -> true;
      case "format" -> this == VARIABLES;
      case "assume" -> this == RETIRE;
      case "time-limit" -> this == CHECK || this == VARIABLES || this == RETIRE;
      case "d", "t" -> this == GENERATE_SOURCE;
      default -> false;
    };
  }

  boolean takesFiles() {
    return this == EMBED || this == GENERATE_SOURCE;
  }
}
