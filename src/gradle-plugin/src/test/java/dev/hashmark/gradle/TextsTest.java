package dev.hashmark.gradle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hashmark.check.CompilerMessage;
import dev.hashmark.variant.Variant;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class TextsTest {
  @Test
  void findsJavacsErrorsAndItsWarningsOnlyIfTheyFail() {
    String printed =
        "/a b/A.java:3: error: cannot find symbol\r\n\tint a = b;\r\n\t        ^\r\n  symbol: b\r\nB.java:1: warning: [x] odd\nclass B\n^\n1 error\n";
    assertThat(JavacOutput.errors(printed))
        .containsExactly(
            new CompilerMessage("/a b/A.java", 3, 10, 1, "cannot find symbol\n  symbol: b"));
    assertThat(JavacOutput.errors(printed + "error: warnings found and -Werror specified\n"))
        .hasSize(2);
  }

  @Test
  void aTwinGetsEachArgumentOnce() {
    assertThat(
            TaskMirror.merged(
                List.of("--add-opens", "a", "-g"), List.of("--add-opens", "a", "--add-opens", "b")))
        .containsExactly("--add-opens", "a", "-g", "--add-opens", "b");
  }

  @Test
  void aProposedValueStaysText() {
    assertThat(VariablesTask.declaration(Variant.parse("v@8:a=\"${x}\\"), Path.of("")))
        .isEqualTo("create(\"v\") { vars.put(\"a\", \"\\\"\\${x}\\\\\"); release = 8 }");
  }

  @Test
  void thePluginHasTheVersionOfTheMainProject() throws IOException {
    Pattern version = Pattern.compile("<version>(.*)</version>");
    assertThat(
            version
                .matcher(Files.readString(Path.of("pom.xml")))
                .results()
                .findFirst()
                .orElseThrow()
                .group(1))
        .isEqualTo(
            version
                .matcher(Files.readString(Path.of("../../pom.xml")))
                .results()
                .findFirst()
                .orElseThrow()
                .group(1));
  }
}
