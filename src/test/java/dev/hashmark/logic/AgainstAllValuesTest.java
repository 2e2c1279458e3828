package dev.hashmark.logic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hashmark.testing.InSandbox;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Compares what the solver finds with trying every combination of values. */
class AgainstAllValuesTest extends InSandbox {
  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 9));
  }

  private static Set<String> find(String pattern, String text) {
    return Pattern.compile(pattern)
        .matcher(text)
        .results()
        .map(match -> match.group(1))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private Set<String> planted(RandomTree tree, List<List<String>> values) {
    return find(
        "= (w\\d+);",
        values.stream()
            .map(flags -> tree.render(box.root(), flags).toString())
            .collect(Collectors.joining()));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void deriveReportsTheErrorOfEachReachableBranchAndNoOther(int seed) {
    RandomTree tree = new RandomTree(seed);
    tree.files.forEach(box::write);
    Set<String> reachable = planted(tree, tree.allValues());

    String said = box.run("check", "--derive", "--i:src", "--verbose", tree.dialect()).output();

    assertThat(find("variable (w\\d+)", said)).as(said).isEqualTo(reachable);
    assertThat(said)
        .doesNotContain("no variant takes", "undecided", "error: no", "unknown variable");
    Matcher error =
        Pattern.compile(
                "variable (w\\d+)(?:(?!error:).)*?to build this variant, add ([^\\n]*)",
                Pattern.DOTALL)
            .matcher(said);
    while (error.find()) {
      assertThat(planted(tree, List.of(List.of(error.group(2).split(" ", 0)))))
          .as(error.group())
          .contains(error.group(1));
    }
    for (String place :
        find("(src/C\\d.java:\\d+):\\d+: warning: this branch can never be live", said)) {
      String[] fileAndLine = place.split(":", 0);
      String next = box.read(fileAndLine[0]).lines().toList().get(Integer.parseInt(fileAndLine[1]));
      assertThat(reachable).as(place).noneMatch(name -> next.contains(name + ";"));
    }
  }

  @Test
  void theVariantsAreCalledCompleteOnlyIfTheyAre() {
    box.write("src/A.java", "//#if n > 1\nx\n//#endif\n");
    box.run("variables", "--i:src").succeeded().says("These variants take every branch");
    box.write("src/A.java", "//#if n * n == 15241383936\nx\n//#endif\n");
    box.run("variables", "--i:src")
        .succeeded()
        .says("A.java:1:1: warning: no values were found", "These variants may miss branches");
    box.write("src/A.java", "//#if n > 1\n//#include \"missing.txt\"\n//#endif\n");
    box.run("variables", "--i:src")
        .failed()
        .says("A.java:2:1: error: 'missing.txt'", "These variants may miss branches");
  }

  @Test
  void aBranchThatIsLiveThroughALinkIsNotCalledDead() {
    box.write("src/A.java", "//#if defined(\"own\") && own == 2\nx\n//#endif\n")
        .write("src/0.java", "//#global own=1\n")
        .write("src/B.java", "//#define own 2\n//#include \"../alias/A.java\"\n")
        .link("alias", "src");
    assertThat(box.run("variables", "--i:src").succeeded().output())
        .doesNotContain("can never be live");
  }

  @Test
  void anInputThatALoopChangesStillGetsItsValues() {
    box.write("src/A.java", "//#while n > 5\n//#define n n-1\n//#end\n//#if n < 2\nx\n//#endif\n");
    box.run("variables", "--i:src").succeeded().says("take every branch", ":n=1", "1 input");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"//#include file", "//#local f=file + \".xml\"\n//#local doc=xml_open(f)"})
  void noValueIsMadeUpForAPath(String text) {
    box.write("src/A.java", text + "\n");
    box.run("variables", "--i:src").failed().says("error: unknown variable 'file'");
  }

  @Test
  void aBranchBehindAnErrorEarnsNoWarningOfItsOwn() {
    box.write(
        "src/A.java", "//#if a\nx\n//#endif\n//#if b >=\ny\n//#endif\n//#if c\nz\n//#endif\n");
    assertThat(box.run("variables", "--i:src").failed().output())
        .contains("A.java:4:11: error: expected a value")
        .doesNotContain("warning:");
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void thePastedVariantsTakeEveryReachableBranch(int seed) {
    RandomTree tree = new RandomTree(seed);
    tree.files.forEach(box::write);
    String said = box.run("variables", "--i:src", tree.dialect()).succeeded().output();
    List<List<String>> variants =
        find("--variant=[\\w-]+(\\S*)", said).stream()
            .map(
                variables ->
                    Stream.of(variables.split("[:,]", 0))
                        .filter(each -> !each.isEmpty())
                        .map("-D"::concat)
                        .toList())
            .toList();
    assertThat(planted(tree, variants)).as(said).isEqualTo(planted(tree, tree.allValues()));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void deriveFindsEachFieldThatIsDeclaredInABranchAndUsedOutside(int seed) {
    RandomTree tree = new RandomTree(seed);
    String hash = tree.csharp ? "#" : "//#";
    StringBuilder text =
        new StringBuilder(tree.csharp ? "" : "//#global modern = n >= 2 && b\n")
            .append("class A {\n");
    for (int i = 0; i < 6; i++) {
      text.append(
          "%sif %s\nint d%d;\n%1$sendif\nint u%3$d = d%3$d;\n"
              .formatted(hash, tree.condition(2), i));
    }
    box.write("src/A.java", text + "}\n");
    Set<String> broken = new TreeSet<>();
    for (List<String> flags : tree.allValues()) {
      String output = tree.render(box.root(), flags).toString();
      find("= (d\\d);", output).stream()
          .filter(name -> !output.contains("int " + name))
          .forEach(broken::add);
    }
    String said = box.run("check", "--derive", "--i:src", "--verbose", tree.dialect()).output();
    assertThat(find("variable (d\\d)", said)).as(said).isEqualTo(broken);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void retireKeepsItsLawAndChangesNothingTheSecondTime(int seed) {
    RandomTree tree = new RandomTree(seed);
    tree.files.forEach(box::write);
    box.write(
        "src/all.txt",
        tree.csharp
            ? "#if A == B == C == D == OWN\n#endif\n"
            : "//#if false\n/*$a + b + n + e + o + modern$*/\n//#endif\n");
    String assumption;
    List<List<String>> allowed;
    do {
      assumption = tree.condition(2);
      allowed = satisfying(tree, assumption);
    } while (allowed.stream().allMatch(flags -> tree.render(box.root(), flags).isEmpty()));
    List<Optional<Map<String, String>>> before =
        allowed.stream().map(flags -> tree.render(box.root(), flags)).toList();

    String said =
        box.run("retire", "--i:src", tree.dialect(), "--assume=" + assumption).succeeded().output();

    assertThat(said).doesNotContain("left as it is");
    for (int i = 0; i < allowed.size(); i++) {
      assertThat(tree.render(box.root(), allowed.get(i)))
          .as("%s with %s in %s", assumption, allowed.get(i), tree.files)
          .isEqualTo(before.get(i));
    }
    Map<String, String> once = box.tree("src");
    box.run("retire", "--i:src", tree.dialect(), "--assume=" + assumption);
    assertThat(box.tree("src")).as(assumption).isEqualTo(once);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void settlingEveryInputLeavesTheOutputsThemselves(int seed) {
    RandomTree tree = new RandomTree(seed);
    tree.files.forEach(box::write);
    box.write(
        "src/all.txt",
        tree.csharp
            ? "#if A || B || C || D || OWN\n#endif\n"
            : "//#if a || b || n > 0 || e == \"\" || defined(\"o\")\n//#endif\n");
    Map<String, String> outputs =
        tree.render(
                box.root(),
                tree.csharp ? List.of("-DA", "-DC") : List.of("-Da", "-Db", "-Dn=3", "-De=pro"))
            .orElseThrow();

    box.run(
            "retire",
            "--i:src",
            tree.dialect(),
            "--assume="
                + (tree.csharp
                    ? "A && !B && C && !D && !OWN"
                    : "a && b && n == 3 && e == \"pro\" && !defined(\"o\")"))
        .succeeded();

    Map<String, String> sources = box.tree("src");
    sources.replaceAll((name, text) -> text.replaceAll("(?m)^(//#global|#define).*\n", ""));
    sources.values().removeIf(String::isEmpty);
    assertThat(sources).isEqualTo(outputs);
  }

  private List<List<String>> satisfying(RandomTree tree, String assumption) {
    box.write(
        "asked/src/A.java",
        (tree.csharp
                ? "#if %s\nyes\n#endif\n"
                : "//#global modern = n >= 2 && b\n//#if %s\nyes\n//#endif\n")
            .formatted(assumption));
    return tree.allValues().stream()
        .filter(flags -> tree.render(box.path("asked"), flags).toString().contains("yes"))
        .toList();
  }
}
