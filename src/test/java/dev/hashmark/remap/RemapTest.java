package dev.hashmark.remap;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hashmark.job.Job;
import dev.hashmark.job.Progress;
import dev.hashmark.run.Pipeline;
import dev.hashmark.settings.Host;
import dev.hashmark.settings.JobResolver;
import dev.hashmark.settings.Setting;
import dev.hashmark.settings.Settings;
import dev.hashmark.state.StateStore;
import dev.hashmark.testing.InSandbox;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.Test;

class RemapTest extends InSandbox {
  private static final String PROBE =
      """
      package p;
      public class A {
        public static String at() {
      %s  }
        static String here() { return new Throwable().getStackTrace()[1].toString(); }
      }
      """;

  private void preprocess(String body, String dialect) {
    box.write("src/elsewhere/A.java", PROBE.formatted(body));
    Settings settings =
        Settings.in(box.root())
            .with(Setting.SOURCES, "src")
            .with(Setting.TARGET, "out")
            .with(Setting.DIALECT, dialect);
    Job job =
        JobResolver.resolve(settings, Host.plain(List.of()))
            .ownedBy(new Job.Execution("default", box.path("state/one")));
    assertThat(Pipeline.run(job, Progress.NONE).messages()).isEmpty();
  }

  private void compile() {
    String[] arguments = {
      "-d", box.path("classes").toString(), box.path("out/elsewhere/A.java").toString()
    };
    assertThat(javax.tools.ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments))
        .isZero();
  }

  private String remap() {
    Remapper remapper = new Remapper(box.root());
    remapper.add(box.path("out"), new StateStore(box.path("state/one")));
    return remapper.run(box.path("classes")).summary().orElseThrow();
  }

  private String trace() throws Exception {
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {box.path("classes").toUri().toURL()})) {
      return loader.loadClass("p.A").getMethod("at").invoke(null).toString().replace("p.A.at", "");
    }
  }

  @Test
  void followsIncludesAndLoopsAndCanRunAgain() throws Exception {
    String body =
        """
        String s = "";
        //#local i=0
        //#while i < 2
        s += here();
        //#local i=i+1
        //#end
        //#include "a.inc"
        return s + here();
        """;
    box.write("src/elsewhere/a.inc", "\n\n\ns += here();\n");
    preprocess(body, "jcp");
    compile();
    assertThat(remap()).contains("1 class file");
    assertThat(remap()).contains("0 class files");
    assertThat(trace()).isEqualTo("(A.java:7)(A.java:7)(A.java:10)(A.java:11)");

    // The lines move, but the output does not change, and so nothing is compiled.
    preprocess("//#if false\n//#endif\n" + body, "jcp");
    remap();
    assertThat(trace()).isEqualTo("(A.java:9)(A.java:9)(A.java:12)(A.java:13)");
  }

  @Test
  void anExpansionHasTheLineOfItsCall() throws Exception {
    preprocess(
        """
        //#macro BOTH(a, b)
        //$String s = a;
        //$s += b;
        //#endmacro
        BOTH(here(),
          here());
        return s + here();
        """,
        "jcp");
    compile();
    remap();
    assertThat(trace()).isEqualTo("(A.java:8)(A.java:8)(A.java:10)");
  }

  @Test
  void honoursLineDirectives() throws Exception {
    String body =
        """
        #line 200
        String s = here();
        #line %s
        s += here();
        #line default
        return s + here();
        """;
    preprocess(body.formatted("hidden"), "csharp");
    compile();
    remap();
    assertThat(trace()).isEqualTo("(A.java:200)(A.java:200)(A.java:9)");
    preprocess(body.formatted("50"), "csharp");
    remap();
    assertThat(trace()).isEqualTo("(A.java:200)(A.java:50)(A.java:9)");
  }

  @Test
  void leavesAClassThatIsOlderThanItsSource() throws Exception {
    preprocess(
        """
        //#if false
        //#endif
        return here();
        """,
        "jcp");
    compile();
    box.setTime("classes/p/A.class", FileTime.fromMillis(0));
    assertThat(remap()).contains("0 class files");
    assertThat(trace()).isEqualTo("(A.java:4)");
  }

  @Test
  void namesADamagedClass() {
    preprocess("return here();\n", "jcp");
    box.write("classes/B.class", "no class");
    assertThat(remap()).isEqualTo("1 error");
  }
}
