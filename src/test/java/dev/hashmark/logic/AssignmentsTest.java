package dev.hashmark.logic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hashmark.settings.Settings;
import dev.hashmark.testing.InSandbox;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Compares what is proved with all values, on random sources that set the variables which they
 * test: in branches, in loops, in includes, and for later files.
 */
class AssignmentsTest extends InSandbox {
  private static final List<List<String>> ALL_VALUES =
      RandomTree.combinations(
          List.of(
              List.of("-Da=true", "-Da=false"),
              List.of("-Db=true", "-Db=false"),
              List.of("-Dn=1", "-Dn=2", "-Dn=3"),
              List.of("-Dt=1", "-Dt=2", "--unset=t")));

  private static final List<String> ATOMS =
      List.of(
          "a", "!a", "b", "n < 2", "n == 3", "defined(\"t\")", "!defined(\"t\")", "is(\"t\", 1)");

  private static final List<String> ASSIGNMENTS =
      List.of(
          "//#define t 1\n",
          "//#define t n\n",
          "//#define n 2\n",
          "//#define a !a\n",
          "//#ifdef t\n//#undef t\n//#endif\n",
          "//#ifndef t\n//#local t=2\n//#endif\n",
          "//#_if b\n//#global n=3\n//#_endif\n");

  private Random random;
  private int words;

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 25));
  }

  private void write(int seed) {
    random = new Random(seed * 7919L + 1);
    for (String name : List.of("1", "2", "3")) {
      box.write(name + ".inc", lines(1, false, false));
    }
    // These are sources, and are included as well.
    for (String name : List.of("1", "2", "3")) {
      String body = branch("if " + pick(ATOMS), 1, false, false) + "//#endif\n";
      box.write("src/" + name + "Part.java", "//#excludeif " + pick(ATOMS) + "\n" + body);
    }
    box.write(
        "src/0Asked.java",
        "//#excludeif %s\n//#if %s\n//#define t 1\n//#else\nyes\n//#endif\n"
            .formatted(pick(ATOMS), pick(ATOMS)));
    box.write("open.inc", "//#if " + pick(ATOMS) + "\n");
    for (String name : List.of("A", "B", "C")) {
      box.write("src/" + name + ".java", "start\n" + lines(2, false, true));
    }
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** Each branch starts with a word {@code w<number>} of its own. */
  private String branch(String directive, int depth, boolean inLoop, boolean mayInclude) {
    return "//#" + directive + "\nw" + words++ + ";\n" + lines(depth - 1, inLoop, mayInclude);
  }

  private String lines(int depth, boolean inLoop, boolean mayInclude) {
    StringBuilder text = new StringBuilder();
    for (int count = random.nextInt(2 + depth) + depth / 2; count > 0; count--) {
      text.append(
          switch (random.nextInt(depth == 0 ? 5 : 12)) {
            case 0, 1, 2 -> depth < 2 ? pick(ASSIGNMENTS) : "";
            case 3 -> mayInclude ? include(inLoop) : "";
            case 4 ->
                "//#if %s\n//#%s\n//#endif\n"
                    .formatted(
                        pick(ATOMS), inLoop ? pick(List.of("break", "continue", "exit")) : "exit");
            case 5, 6 ->
                "//#local i%d=0\n//#while i%1$d < 2\n//#local i%1$d=i%1$d+1\n%s%s//#end\n"
                    .formatted(
                        words++,
                        lines(1, true, mayInclude && depth > 1),
                        lines(0, true, mayInclude));
            default ->
                branch("if " + pick(ATOMS), depth, inLoop, mayInclude)
                    + (random.nextBoolean() ? branch("else", depth, inLoop, mayInclude) : "")
                    + "//#endif\n";
          });
    }
    return text.toString();
  }

  private String include(boolean inLoop) {
    return switch (random.nextInt(inLoop ? 10 : 12)) {
      case 0 -> "//#include \"../\" + n + \".inc\"\n";
      case 1 -> "//#include \"../open.inc\"\n" + pick(ASSIGNMENTS) + "//#endif\n";
      case 2 -> "/*$evalfile(\"../1.inc\")$*/\n";
      case 3 -> "//#include n + \"Part.java\"\n";
      case 4 -> "//#exitif strlen(evalfile(\"0Asked.java\")) > 2\n";
      case 10, 11 ->
          "//#if %s\n//#local f=\"../1.inc\"\n//#else\n//#local f=\"2Part.java\"\n//#endif\n//#include f\n"
              .formatted(pick(ATOMS));
      default -> "//#include \"../" + (1 + random.nextInt(3)) + ".inc\"\n";
    };
  }

  /** Nothing for values with which the run fails. */
  private List<Optional<Map<String, String>>> outputs(String folder, List<List<String>> values) {
    return values.stream()
        .map(flags -> RandomTree.render(Settings.in(box.path(folder)), flags))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void whatVariablesSaysOfTheBranchesIsTrue(int seed) {
    write(seed);
    String written = outputs("", ALL_VALUES).toString();
    String said = box.run("variables", "--i:src", "-Da", "-Db", "-Dn=1").output();
    List<String> dead =
        Pattern.compile("(\\S+):(\\d+):\\d+: warning: this branch can never be live")
            .matcher(said)
            .results()
            .map(at -> box.read(at.group(1)).lines().toList().get(Integer.parseInt(at.group(2))))
            .toList();
    assertThat(said).contains(" variant");
    assertThat(dead).as(said).noneMatch(written::contains);
    if (said.contains("These variants take every branch") && !said.contains("error: ")) {
      List<List<String>> proposed =
          Pattern.compile("--variant=[\\w-]+:?(\\S*)")
              .matcher(said)
              .results()
              .map(variant -> ("a=true,b=true,n=1," + variant.group(1)).split(",", 0))
              .map(variables -> Stream.of(variables).map("-D"::concat).toList())
              .toList();
      assertThat(words(outputs("", proposed).toString())).as(said).containsAll(words(written));
    }
  }

  private static List<String> words(String text) {
    return Pattern.compile("w\\d+;")
        .matcher(text)
        .results()
        .map(MatchResult::group)
        .distinct()
        .toList();
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void retireChangesNoOutputAndIsDoneAfterOneRun(int seed) {
    write(seed);
    // The assumption is about the values that the first pass leaves.
    String assumption = pick(ATOMS.stream().filter(atom -> !atom.startsWith("n")).toList());
    String settled = "//#if " + assumption + "\nyes\n//#endif\n";
    box.write("asked/src/A.java", settled).write("src/0.java", settled);
    List<List<String>> allowed =
        ALL_VALUES.stream()
            .filter(flags -> outputs("asked", List.of(flags)).toString().contains("yes"))
            .filter(flags -> outputs("", List.of(flags)).get(0).isPresent())
            .toList();
    List<Optional<Map<String, String>>> before = outputs("", allowed);
    List<String> command =
        List.of("retire", "--i:src", "-Da", "-Db", "-Dn=1", "--assume=" + assumption);
    String said = box.run(command).succeeded().output();
    assertThat(box.read("src/0.java")).as(said).isEqualTo("yes\n");
    assertThat(outputs("", allowed)).as("assuming %s: %s", assumption, said).isEqualTo(before);
    Map<String, String> once = box.tree("");
    box.run(command).succeeded();
    assertThat(box.tree("")).as("assuming %s: %s", assumption, said).isEqualTo(once);
  }
}
