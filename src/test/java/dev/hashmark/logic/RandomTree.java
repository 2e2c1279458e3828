package dev.hashmark.logic;

import dev.hashmark.job.ParsedSources;
import dev.hashmark.job.RenderedSources;
import dev.hashmark.settings.Definition;
import dev.hashmark.settings.Host;
import dev.hashmark.settings.JobResolver;
import dev.hashmark.settings.Setting;
import dev.hashmark.settings.Settings;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A few small sources with random conditions, and every combination of values that those can tell
 * apart.
 */
final class RandomTree {
  private static final List<String> TYPED_TESTS =
      List.of(
          "a",
          "b",
          "!a",
          "n < 2",
          "n >= 3",
          "n == 2",
          "2 < n",
          "n != 1",
          "e == \"pro\"",
          "e != \"free\"",
          "defined(\"o\")",
          "modern",
          "!(b)");
  private static final List<String> SYMBOL_TESTS =
      List.of("A", "B", "C", "D", "!A", "!C", "A == B", "(D)", "OWN");

  final boolean csharp;
  final Map<String, String> files = new TreeMap<>();
  private final Random random;
  private int branches;

  /** Each branch holds one line, with a name {@code w<number>} that nothing declares. */
  RandomTree(int seed) {
    this.random = new Random(seed);
    this.csharp = seed % 3 == 2;
    for (int i = 0; i < 3; i++) {
      StringBuilder text = new StringBuilder();
      if (csharp) {
        text.append("#if ").append(condition(1)).append("\n#define OWN\n#endif\n");
      } else if (i == 0) {
        text.append("//#global modern = n >= 2 && b\n");
      } else if (random.nextInt(3) == 0) {
        text.append("//#excludeif ").append(condition(1)).append('\n');
      }
      text.append("class C").append(i).append(" {\n");
      groups(text, 2);
      files.put("src/C" + i + ".java", text.append("}\n").toString());
    }
    if (random.nextBoolean()) {
      files.put(
          "src/Guard.java",
          csharp
              ? "#if A && D\n#error no\n#endif\n"
              : "//#if a && n == 2\n//#error \"no\"\n//#endif\n");
    }
  }

  private void groups(StringBuilder text, int depth) {
    String hash = csharp ? "#" : "//#";
    for (int group = random.nextInt(depth + 1) + depth / 2; group > 0; group--) {
      for (int arm = 0, arms = 1 + random.nextInt(3); arm < arms; arm++) {
        boolean last = arm > 0 && arm == arms - 1 && random.nextBoolean();
        text.append(hash)
            .append(last ? "else" : (arm == 0 ? "if " : "elif ") + condition(2))
            .append('\n');
        text.append(csharp || random.nextBoolean() ? "" : "//$")
            .append("int f%d = w%1$d;\n".formatted(branches++));
        if (depth > 0) {
          groups(text, depth - 1);
        }
      }
      text.append(hash).append("endif\n");
    }
  }

  String condition(int depth) {
    List<String> tests = csharp ? SYMBOL_TESTS : TYPED_TESTS;
    String operator =
        random.nextBoolean() ? " && " : random.nextInt(5) > 0 || csharp ? " || " : " ^ ";
    return switch (depth == 0 ? 0 : random.nextInt(5)) {
      case 1 -> "(" + condition(depth - 1) + ")" + operator + condition(0);
      case 2 -> condition(0) + operator + condition(0) + operator + condition(0);
      case 3 -> "!(" + condition(depth - 1) + ")";
      default -> tests.get(random.nextInt(tests.size()));
    };
  }

  String dialect() {
    return "--dialect=" + (csharp ? "csharp" : "jcp");
  }

  /** Each is a list of flags. */
  List<List<String>> allValues() {
    List<List<String>> choices =
        csharp
            ? Stream.of("A", "B", "C", "D", "OWN")
                .map(name -> List.of("-D" + name, "--unset=" + name))
                .toList()
            : List.of(
                List.of("-Da", "-Da=false"),
                List.of("-Db", "-Db=false"),
                List.of("-Dn=0", "-Dn=1", "-Dn=2", "-Dn=3"),
                List.of("-De=pro", "-De=free", "-De=x"),
                List.of("-Do", "--unset=o"));
    return combinations(choices);
  }

  static List<List<String>> combinations(List<List<String>> choices) {
    List<List<String>> all = List.of(List.of());
    for (List<String> choice : choices) {
      all =
          all.stream()
              .flatMap(
                  earlier ->
                      choice.stream()
                          .map(flag -> Stream.concat(earlier.stream(), Stream.of(flag)).toList()))
              .toList();
    }
    return all;
  }

  /** The outputs of a folder for some values, or nothing if the run fails. */
  Optional<Map<String, String>> render(Path folder, List<String> flags) {
    return render(Settings.in(folder).with(Setting.DIALECT, csharp ? "csharp" : "jcp"), flags);
  }

  static Optional<Map<String, String>> render(Settings base, List<String> flags) {
    Settings settings = base.with(Setting.SOURCES, "src");
    for (String flag : flags) {
      if (flag.startsWith("-D")) {
        settings = settings.defining(Definition.ofText(flag.substring(2)));
      }
    }
    RenderedSources rendered =
        new ParsedSources.Parser()
            .parse(JobResolver.resolve(settings, Host.plain(List.of())))
            .render();
    Map<String, String> outputs = new TreeMap<>();
    rendered
        .outputs()
        .forEach(output -> outputs.put(output.path().name(), output.text().toString()));
    // An empty source is copied, and not rendered.
    outputs.values().removeIf(String::isEmpty);
    return rendered.failed() ? Optional.empty() : Optional.of(outputs);
  }
}
