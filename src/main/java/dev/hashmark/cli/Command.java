package dev.hashmark.cli;

import java.util.List;
import java.util.Set;

/** What the command line can do, with the options that each command has to itself. */
enum Command {
  PREPROCESS("", Set.of(), Set.of("variant", "use")),
  CHECK(
      "check",
      Set.of(),
      Set.of("variant", "use", "class-path", "processor-path", "compiler-arg", "report")),
  SWITCH("switch", Set.of("check"), Set.of("variant", "use")),
  EMBED("embed", Set.of("check"), Set.of()),
  GENERATE_SOURCE("generate-source", Set.of(), Set.of("d", "t"));

  private final String word;
  private final Set<String> switches;
  private final Set<String> options;

  Command(String word, Set<String> switches, Set<String> options) {
    this.word = word;
    this.switches = Set.copyOf(switches);
    this.options = Set.copyOf(options);
  }

  static Command startedBy(List<String> args) {
    for (Command command : values()) {
      if (command != PREPROCESS && !args.isEmpty() && args.get(0).equals(command.word)) {
        return command;
      }
    }
    return PREPROCESS;
  }

  boolean hasSwitch(String name) {
    return switches.contains(name);
  }

  boolean hasOption(String name) {
    return options.contains(name);
  }

  boolean takesFiles() {
    return this == EMBED || this == GENERATE_SOURCE;
  }
}
