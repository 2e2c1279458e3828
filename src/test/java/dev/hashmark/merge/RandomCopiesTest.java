package dev.hashmark.merge;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.source.util.JavacTask;
import dev.hashmark.io.SafeFiles;
import dev.hashmark.source.Code;
import dev.hashmark.source.CodeScanner;
import dev.hashmark.source.Renames;
import dev.hashmark.testing.InSandbox;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Merges copies of a random class that were each edited at random. */
class RandomCopiesTest extends InSandbox {
  /** Some lines, with the pieces that stand between the first ones and the last. */
  private record Piece(String head, List<Piece> body, String tail, boolean holdsMembers) {
    String text(String indent) {
      return (head + "\n").replaceAll("(?m)^(?=.)", indent)
          + body.stream().map(piece -> piece.text(indent + "  ")).collect(Collectors.joining())
          + (tail.isEmpty() ? "" : indent + tail + "\n");
    }
  }

  private Random random;

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 12));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void eachCopyComesBackAndJavacParsesTheTree(int seed) throws IOException {
    random = new Random(seed);
    List<String> names = List.of("a", "b", "c", "d").subList(0, 2 + seed % 3);
    Renames jakarta = Renames.of(List.of("jakarta"));
    for (int file = 0; file < 12; file++) {
      Piece original = new Piece("class C" + file + " {", pieces(true, 3, 8), "}", true);
      for (String name : names) {
        String text = "package p;\n\n" + imports() + "\n" + edited(original).text("");
        text = name.equals("b") && random.nextInt(5) > 0 ? jakarta.apply(text) : text;
        box.write(
            name + "/C" + file + ".java",
            random.nextInt(4) == 0 ? text.replace("\n", "\r\n") : text);
      }
    }
    Copies copies =
        new Copies(
            box,
            names.stream()
                .map(name -> seed % 2 == 0 ? name : name + ":n=" + name.hashCode() * 7 % 5)
                .toList());
    copies.mergeAndCheck("--variant-rename=b:jakarta");
    assertThat(String.join("", box.tree("merged/main").values())).contains("//#else");
    checkParses();
    box.tree("merged/main").values().forEach(RandomCopiesTest::checkArmsHaveOneShape);
    box.delete("merged");
    copies.merge("--tidy", "--variant-rename=b:jakarta").succeeded();
    checkParses();
  }

  private void checkParses() throws IOException {
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    DiagnosticCollector<JavaFileObject> errors = new DiagnosticCollector<>();
    try (StandardJavaFileManager files = javac.getStandardFileManager(errors, null, UTF_8)) {
      ((JavacTask)
              javac.getTask(
                  null,
                  files,
                  errors,
                  null,
                  null,
                  files.getJavaFileObjectsFromPaths(SafeFiles.filesBelow(box.path("merged")))))
          .parse();
    }
    assertThat(errors.getDiagnostics()).isEmpty();
  }

  /**
   * No block cuts across braces: each arm opens as many more than it closes as the others, and as
   * no arm would.
   */
  private static void checkArmsHaveOneShape(String merged) {
    Pattern.compile("(?s)//#if[^\n]*\n(.*?)//#endif")
        .matcher(merged)
        .results()
        .forEach(
            block -> {
              Stream<String> arms = Stream.of(block.group(1).split("//#el[^\n]*\n", -1));
              assertThat(
                      Stream.concat(
                              arms,
                              block.group(1).contains("//#else") ? Stream.empty() : Stream.of(""))
                          .map(
                              arm ->
                                  Code.of(
                                          arm.replaceAll("(?ms)//#-.*?//#\\+", "")
                                              .replaceAll("(?m)^ *//\\$\\$?", ""),
                                          CodeScanner.Language.JAVA)
                                      .openBrackets())
                          .distinct())
                  .as(block.group())
                  .hasSize(1);
            });
  }

  private String imports() {
    return Stream.of(
            "java.util.List", "javax.el.X", "java.util.Map", "static p.Q.*", "javax.inject.Named")
        .filter(name -> random.nextInt(5) > 0)
        .map(name -> "import " + name + ";\n")
        .collect(Collectors.joining());
  }

  private List<Piece> pieces(boolean members, int depth, int most) {
    return Stream.generate(() -> members ? member(depth) : statement(depth))
        .limit(1 + random.nextInt(most))
        .toList();
  }

  private Piece member(int depth) {
    String comment =
        pick("", "", "\n", "/**\n * Does " + name() + ".\n * {@code x}\n */\n", "@Deprecated\n");
    return switch (random.nextInt(depth > 0 ? 6 : 1)) {
      case 0 -> line(comment + "int " + name() + ";");
      case 1 ->
          new Piece(comment + "class " + name() + " {", pieces(true, depth - 1, 3), "}", true);
      default ->
          new Piece(
              comment + "void " + name() + pick("() {", "(int a,\n    int b) {"),
              pieces(false, depth - 1, 5),
              "}",
              false);
    };
  }

  private Piece statement(int depth) {
    return switch (random.nextInt(depth > 0 ? 9 : 6)) {
      case 0 -> line("String s = \"\"\"\n  { " + name() + "\n\n  text\n  \"\"\";");
      case 1 ->
          line(
              pick(
                  "//$ prose",
                  "//#region",
                  "f(\"/*$x$*/\");",
                  "g(); /*-*/ h();",
                  "$" + name() + "();",
                  "// }",
                  "f('{');"));
      case 2 -> line("javax.el.X." + name() + "(\n    1,\n    " + name() + ");");
      case 3, 4, 5 -> line(name() + pick("();", "( );", "();\n"));
      default -> wrapped(pieces(false, depth - 1, 3));
    };
  }

  private Piece wrapped(List<Piece> statements) {
    return random.nextBoolean()
        ? new Piece("if (" + name() + ") {", statements, "}", false)
        : new Piece("run(() -> {", statements, "});", false);
  }

  private Piece edited(Piece piece) {
    List<Piece> body = new ArrayList<>();
    for (Piece inner : piece.body()) {
      Piece other = piece.holdsMembers() ? member(1) : statement(1);
      body.addAll(
          switch (random.nextInt(40)) {
            case 0 -> List.of();
            case 1 -> List.of(other);
            case 2 -> List.of(other, inner);
            case 3 ->
                List.of(
                    piece.holdsMembers()
                        ? new Piece("class W {", List.of(inner), "}", true)
                        : wrapped(List.of(inner)));
            case 4 ->
                List.of(
                    new Piece(
                        inner.head().replaceFirst("n\\d", name()),
                        inner.body(),
                        inner.tail(),
                        inner.holdsMembers()));
            default -> List.of(edited(inner));
          });
    }
    return new Piece(piece.head(), body, piece.tail(), piece.holdsMembers());
  }

  private static Piece line(String text) {
    return new Piece(text, List.of(), "", false);
  }

  private String name() {
    return "n" + random.nextInt(10);
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
