package dev.hashmark.logic;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Supplier;

/**
 * Random sources with all that makes reasoning hard: early exits, loops, pending comments, muted
 * text, line numbers, includes, versions, strings, unset variables and imports. Some also set a
 * variable in an include, for a loop's next round or for a later file to read.
 */
final class AwkwardTree {
  /** Every combination of values that its conditions can tell apart, each as a list of flags. */
  static final List<List<String>> ALL_VALUES =
      RandomTree.combinations(
          List.of(
              List.of("-Da=true", "-Da=false"),
              List.of("-Db=true", "-Db=false"),
              List.of("-Dn=1", "-Dn=2", "-Dn=3"),
              List.of("-Dv=1.20.1", "-Dv=1.21.1", "-Dv=1.21.4"),
              List.of("-De=pro", "-De=x"),
              List.of("-Do=true", "--unset=o")));

  private static final List<String> ATOMS =
      List.of(
          "a",
          "!a",
          "b",
          "n < 2",
          "n >= 3",
          "n == 2",
          "v >= 1.21.0",
          "v < 1.21.2",
          "e == \"pro\"",
          "defined(\"o\")",
          "!defined(\"o\")");

  final Map<String, String> files = new TreeMap<>();
  private final Random random;
  private int words;

  /** Each line of text has a word {@code w<number>} of its own. */
  AwkwardTree(int seed) {
    this.random = new Random(seed * 7919L + 1);
    files.put("src/part.txt", lines(1, false, false));
    files.put("src/D.java", "//#if a\n" + word() + "//#endif\n");
    for (int i = 0; i < 3; i++) {
      String head = random.nextInt(4) == 0 ? "//#excludeif " + condition() + "\n" : "";
      files.put(
          "src/C" + i + ".java",
          head
              + "import p.T0;\nimport p.T1;\n"
              + (i == 0 ? "//#macro AT() at(/*$__line__$*/)\n" : "")
              + lines(3, false, true));
    }
    if (seed % 4 == 1) {
      setVariableInInclude(random.nextBoolean() ? "\"pro.txt\"" : "e + \".txt\"");
    }
  }

  private void setVariableInInclude(String path) {
    Supplier<String> reader = () -> "//#if " + condition() + "\n" + word() + "//#endif\n";
    files.put("src/pro.txt", "//#if " + condition() + "\n//#define o\n//#define n 2\n//#endif\n");
    files.put("src/x.txt", "");
    files.put("src/other.txt", "");
    files.put(
        "src/E.java",
        "//#local i=0\n//#while i < 2\n//#local i=i+1\n%s%s//#include %s\n//#end\n"
            .formatted(reader.get(), reader.get(), path));
    files.put("src/F.java", reader.get() + reader.get());
    // The values of e that are tried must name files.
    files.put("src/G.java", "//#if e == \"pro\"\n" + word() + "//#endif\n");
  }

  String condition() {
    String atom = ATOMS.get(random.nextInt(ATOMS.size()));
    return switch (random.nextInt(6)) {
      case 0 -> atom + " && (" + condition() + ")";
      case 1 -> "(" + condition() + ") || " + atom;
      default -> atom;
    };
  }

  private String lines(int depth, boolean inLoop, boolean mayInclude) {
    StringBuilder text = new StringBuilder();
    for (int count = 1 + random.nextInt(2 + depth); count > 0; count--) {
      Supplier<String> inner = () -> lines(depth - 1, inLoop, mayInclude);
      String counter = "i" + words++;
      text.append(
          switch (random.nextInt(depth == 0 ? 14 : 24)) {
            case 0 -> "//#//\n";
            case 1 -> "//#-\n" + word() + "//#+\n";
            case 2 ->
                "//#if "
                    + condition()
                    + "\n//#"
                    + (inLoop ? "break" : random.nextBoolean() ? "exit" : "abort")
                    + "\n//#endif\n";
            case 3 -> random.nextInt(3) == 0 ? "//#exitif " + condition() + "\n" : "//$\n";
            case 4 -> mayInclude && random.nextBoolean() ? "//#include \"part.txt\"\n" : "\n";
            case 5 ->
                random.nextInt(4) == 0
                    ? "AT();\n"
                    : "T" + random.nextInt(2) + " " + word().replace("//$", "");
            case 14, 15, 16, 17 -> "//#if " + condition() + "\n" + inner.get() + "//#endif\n";
            case 18, 19, 20 ->
                "//#if "
                    + condition()
                    + "\n"
                    + inner.get()
                    + "//#else\n"
                    + inner.get()
                    + "//#endif\n";
            case 21, 22 ->
                "//#if "
                    + condition()
                    + "\n"
                    + inner.get()
                    + "//#elif "
                    + condition()
                    + "\n"
                    + inner.get()
                    + "//#endif\n";
            case 23 ->
                "//#local %s=0\n//#while %1$s < 2\n//#local %1$s=%1$s+1\n%s//#end\n"
                    .formatted(counter, lines(depth - 1, true, mayInclude));
            default -> word();
          });
    }
    return text.toString();
  }

  private String word() {
    return (random.nextInt(3) == 0 ? "//$" : "") + "w" + words++ + ";\n";
  }
}
