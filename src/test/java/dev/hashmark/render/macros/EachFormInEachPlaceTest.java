package dev.hashmark.render.macros;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hashmark.testing.InSandbox;
import java.io.ByteArrayOutputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Calls each form of macro in each place, compiles the result and runs it. The macro {@code M} must
 * do there what the method {@code m} does.
 */
class EachFormInEachPlaceTest extends InSandbox {
  /**
   * A macro's body, in which a bar ends a line of a block, and the body of a method that does the
   * same.
   */
  record Form(String macro, String method) {
    String definition() {
      return "//#macro M(x)"
          + (macro.startsWith("|") ? macro.replace("|", "\n") + "\n//#endmacro" : " " + macro);
    }
  }

  /** These are one expression statement, and so can stand in the head of a loop too. */
  private static final List<Form> SINGLE =
      List.of(
          new Form("log(x)", "log(x);"),
          new Form("n += x", "n += x;"),
          new Form("v[x]++", "v[x]++;"),
          new Form("new A().add(x)", "new A().add(x);"),
          new Form("log(x);", "log(x);"),
          new Form("|log(x);", "log(x);"),
          new Form("|log(|x)", "log(x);"),
          new Form("|//#if false|log(x);|//#endif", ""));

  private static final List<Form> STATEMENTS =
      List.of(
          new Form("if (x > 1) log(x);", "if (x > 1) log(x);"),
          new Form("|if (x > 1)|log(x);", "if (x > 1) log(x);"),
          new Form("|log(x);|log(7);", "log(x); log(7);"),
          new Form("|int t = x;|log(t);", "log(x);"),
          new Form("|int t = log(x);", "log(x);"),
          new Form(
              "for (int k = 0; k < x; k++) { log(k); }", "for (int k = 0; k < x; k++) log(k);"),
          new Form("switch (x) { case 1 -> log(5); default -> log(6); }", "log(x == 1 ? 5 : 6);"),
          new Form("WHEN(true, log(x))", "log(x);"));

  private static final List<String> STATEMENT_PLACES =
      List.of(
          "M(1); log(9);",
          "if (n == 0) M(1); else log(9);",
          "if (n == 1) M(2); log(9);",
          "if (n == 0) log(9); else M(2);",
          "for (int i = 0; i < 3; i++) M(i);",
          "int i = 0; do M(i); while (++i < 3);",
          "switch (n) { case 0: M(2); break; default: log(9); }",
          "switch (n) { case 0 -> M(2); default -> log(9); }",
          "switch (n) { case 0 -> log(9); default -> M(2); }",
          "if (n == 1) here: M(2); log(9);",
          "java.util.List.of(1, 2).forEach(e -> M(e));",
          "both(() -> M(1), () -> M(2));",
          "Runnable r = null; if (n == 0) r = () -> M(2); else log(9); r.run();",
          "WHEN(n == 1, M(2)); log(9);",
          "EITHER(n == 0, M(1), log(9));",
          "EITHER(n == 1, M(1), log(9));",
          "UNLESS(n == 0, M(2)); log(9);",
          "UNLESS(n == 1, M(2)); log(9);",
          "LATER(M(2)).run();");

  private static final List<Form> VALUES =
      List.of(
          new Form("x + 1", "return x + 1;"),
          new Form("-x", "return -x;"),
          new Form("n = x", "return n = x;"),
          new Form("(int) (x * 1.5)", "return (int) (x * 1.5);"),
          new Form("x-/*$k$*/", "return x + 3;"),
          new Form("|x|+ 1", "return x + 1;"),
          new Form("|x > 1|? 4 : 5", "return x > 1 ? 4 : 5;"),
          new Form("|new java.util.HashMap<String, Integer>().size() + x", "return x;"),
          new Form("switch (x) { case 1 -> 5; default -> 6; }", "return x == 1 ? 5 : 6;"));

  private static final List<String> VALUE_PLACES =
      List.of(
          "log(2 * M(2) * 3);",
          "int a = M(1 + 1); log(a);",
          "log(5-M(2));",
          "int a = n == 0 ? 8 : M(2); log(a);",
          "log((byte) M(127));",
          "log(TWICE(M(2)));",
          "log(java.util.List.<Integer>of(M(2)).get(0));");

  static Stream<Arguments> forms() {
    List<String> inLoopHead = new ArrayList<>(STATEMENT_PLACES);
    inLoopHead.add("int i = 0; for (M(1); i++ < 2; M(2)) log(9);");
    return Stream.of(
            SINGLE.stream().map(form -> Arguments.of(form, "void", inLoopHead)),
            STATEMENTS.stream().map(form -> Arguments.of(form, "void", STATEMENT_PLACES)),
            VALUES.stream().map(form -> Arguments.of(form, "int", VALUE_PLACES)))
        .flatMap(each -> each);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("forms")
  void aCallMeansWhatItReadsAs(Form form, String type, List<String> places) throws Exception {
    StringBuilder text =
        new StringBuilder(
            """
            //#macro WHEN(c, text s) if (c) s;
            //#macro EITHER(c, s, t) if (c) s; else t;
            //#macro UNLESS(c, s) WHEN(!c, s)
            //#macro LATER(s) (Runnable) () -> s
            //#macro TWICE(x) 2 * x
            %s
            public class A {
            int n; int[] v = new int[3]; static String seen;
            static int log(int x) { seen += x + " "; return x; }
            void add(int x) { log(x); }
            void both(Runnable a, Runnable b) { a.run(); b.run(); }
            %s m(int x) { %s }
            String state() { return seen + n + java.util.Arrays.toString(v); }
            """
                .formatted(form.definition(), type, form.method()));
    for (int i = 0; i < places.size(); i++) {
      String method = "public String %s%d() { seen = \"\"; %s\nreturn state(); }\n";
      text.append(method.formatted("byMacro", i, places.get(i)));
      text.append(method.formatted("byMethod", i, places.get(i).replace("M(", "m(")));
    }
    box.write("src/A.java", text + "}\n").build("-Dk=-3").succeeded();
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    ToolProvider.getSystemJavaCompiler().run(null, null, errors, box.path("out/A.java").toString());
    assertThat(errors.toString(UTF_8)).isEmpty();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {box.path("out").toUri().toURL()})) {
      Class<?> a = loader.loadClass("A");
      for (int i = 0; i < places.size(); i++) {
        assertThat(a.getMethod("byMacro" + i).invoke(a.getConstructor().newInstance()))
            .as(places.get(i))
            .isEqualTo(a.getMethod("byMethod" + i).invoke(a.getConstructor().newInstance()));
      }
    }
  }
}
