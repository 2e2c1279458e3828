package dev.hashmark;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.source.util.JavacTask;
import dev.hashmark.testing.Case;
import dev.hashmark.testing.InSandbox;
import dev.hashmark.testing.Sandbox;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeded properties that hold whatever a file contains. */
class AnyInputTest extends InSandbox {
  private static final int SCALE = Integer.getInteger("scale", 1);
  private static final List<String> PIECES =
      List.of(
          "//#",
          "//$",
          "//$$",
          "/*$",
          "$*/",
          "/*-*/",
          "/*#",
          "*/",
          "#",
          "#if ",
          "#endif",
          "#else",
          "#line ",
          "if ",
          "end",
          "include ",
          "while ",
          "\"",
          "\"\"\"",
          "(",
          ")",
          "\\",
          "\n",
          "\n",
          "\r",
          "\r\n",
          " ",
          "\t",
          "=",
          "-",
          "!",
          "0",
          "99999999999999999999",
          "a",
          "true",
          ",",
          "\0",
          "\u00ff\u00fe",
          "\u00ef\u00bb\u00bf",
          "\u00f0\u009f\u0098\u0080",
          "//#include(",
          "//#end",
          "<!--",
          "-->",
          "@\"",
          "$\"{");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--k",
        "--es",
        "--r",
        "--m:remove_jcp_only",
        "--comment-style=xml",
        "--dialect=csharp",
        "--dialect=andariel",
        "--dialect=jserv"
      })
  void anyBytesGiveAResultOrADiagnostic(String flag) {
    Random random = new Random(flag.hashCode());
    for (int i = 0; i < 300 * SCALE; i++) {
      StringBuilder text = new StringBuilder();
      for (int pieces = random.nextInt(30); pieces > 0; pieces--) {
        text.append(
            random.nextInt(5) == 0
                ? Character.toString(random.nextInt(256))
                : pick(PIECES, random));
      }
      box.write(
          "src/F" + i + pick(List.of(".java", ".cs", ".txt"), random),
          text.toString().getBytes(ISO_8859_1));
    }
    checkOrderly(box.build(flag, "--u", "--b"));
    checkOrderly(box.run("embed", "src"));
  }

  @Test
  void anyMutationOfACaseGivesAResultOrADiagnostic() throws IOException {
    Random random = new Random(1);
    for (int round = 0; round < 3 * SCALE; round++) {
      for (Case each : Case.all()) {
        // Deep enough that no mutated path can lead out of the temporary folder.
        Sandbox inner = new Sandbox(box.delete("a").path("a/b/c/d"));
        each.files("file")
            .forEach((name, text) -> inner.write(name, mutated(text, random).getBytes(ISO_8859_1)));
        List<String> command = new ArrayList<>(each.commands().get(0));
        command.addAll(List.of("--max-loop-rounds=2000", "--max-size=1M"));
        checkOrderly(inner.run(command));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n"})
  void aFileWithNoMarkerChangesOnlyInItsLineEnds(String eol) {
    Random random = new Random(2);
    List<String> pieces =
        List.of(
            "a", " ", "/", "// b", "/* c */", "*", "é", "\"", "\n", "\r\n", "\t", "x#", "x$",
            "0123456");
    Map<String, String> wanted = new TreeMap<>();
    for (int i = 0; i < 300; i++) {
      String text =
          Stream.generate(() -> pick(pieces, random))
              .limit(1 + random.nextInt(900))
              .collect(Collectors.joining());
      box.write("src/F" + i + ".java", text);
      String ended = (text.endsWith("\n") ? text : text + "\n").replaceAll("\r?\n", eol);
      wanted.put("F" + i + ".java", new String(ended.getBytes(UTF_8), ISO_8859_1));
    }
    box.build("--eol=" + eol).succeeded();
    assertThat(box.tree("out")).isEqualTo(wanted);
  }

  @Test
  void aMarkerIsFoundAtAnyOffset() {
    Map<String, String> wanted = new TreeMap<>();
    for (int offset :
        IntStream.concat(IntStream.range(0, 20), IntStream.range(2036, 2056)).toArray()) {
      String pad = "x".repeat(offset);
      box.write("src/M" + offset + ".java", pad + "/*$1$*/")
          .write("src/C" + offset + ".java", pad + "/*-*/")
          .write("src/U" + offset + ".java", pad + "\n//$");
      wanted.putAll(
          Map.of(
              "M" + offset + ".java",
              pad + "1\n",
              "C" + offset + ".java",
              pad + "\n",
              "U" + offset + ".java",
              pad + "\n\n"));
    }
    box.build().succeeded();
    assertThat(box.tree("out")).isEqualTo(wanted);
  }

  @Test
  void removingCommentsLeavesValidJavaAsItWas() throws IOException {
    Random random = new Random(3);
    List<String> comments =
        List.of(" ", "\n", "/* \" */", "/* // */", " // \" '\n", "/*\n*/", "/* */ /* */");
    List<String> operands =
        List.of(
            "'\"'",
            "'\\\"'",
            "'\\''",
            "'\\\\'",
            "'/'",
            "\"http://a\"",
            "\"/* a */\"",
            "\"\\\"//\"",
            "\"\\\\\"",
            "\"\"\"\n // \" /* \\\"\"\" \"\"\"",
            "a",
            "1",
            "\"\"",
            "- ~ - ~ a");
    for (int i = 0; i < 200; i++) {
      StringBuilder code = new StringBuilder("class ~ A ~ { ~ Object ~ o ~ = ~ a");
      for (int terms = random.nextInt(8); terms > 0; terms--) {
        code.append(
                pick(
                    List.of(" ~ + ~ ", " ~ - ~ ", " ~ /  ~ ", " ~ * ~ ", " ~ + ~ + ~ ", " ~ /"),
                    random))
            .append(pick(operands, random));
      }
      box.write(
          "src/F" + i + ".java",
          Pattern.compile(" ~ ")
              .matcher(code + " ~ ; }")
              .replaceAll(gap -> pick(comments, random)));
    }
    box.build("--r").succeeded();
    for (String name : box.tree("src").keySet()) {
      assertThat(parsed(box.read("out/" + name))).isEqualTo(parsed(box.read("src/" + name)));
    }
  }

  private static String parsed(String code) throws IOException {
    JavaFileObject file =
        new SimpleJavaFileObject(URI.create("string:///A.java"), JavaFileObject.Kind.SOURCE) {
          @Override
          public String getCharContent(boolean ignoreEncodingErrors) {
            return code;
          }
        };
    DiagnosticCollector<JavaFileObject> errors = new DiagnosticCollector<>();
    JavacTask task =
        (JavacTask)
            ToolProvider.getSystemJavaCompiler()
                .getTask(null, null, errors, List.of("-proc:none"), null, List.of(file));
    String tree = String.valueOf((Object) task.parse().iterator().next());
    assertThat(errors.getDiagnostics()).as(code).isEmpty();
    return tree;
  }

  /** Any other exception would have come through {@code run}. */
  private static void checkOrderly(Sandbox.Run run) {
    assertThat(run.output()).doesNotContain("Exception", "\0");
    assertThat(run.output().contains("error: ") || run.output().contains("\"severity\": \"error\""))
        .as(run.output())
        .isEqualTo(run.code() == 1);
  }

  private static String mutated(String text, Random random) {
    int from = random.nextInt(text.length() + 1);
    int to = Math.min(text.length(), from + random.nextInt(6));
    String middle =
        List.of(
                "",
                pick(PIECES, random),
                text.substring(from, to).repeat(2),
                text.substring(0, from))
            .get(random.nextInt(4));
    return text.substring(0, from) + middle + text.substring(to);
  }

  private static String pick(List<String> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }
}
