package dev.hashmark.job;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hashmark.settings.Definition;
import dev.hashmark.settings.Host;
import dev.hashmark.settings.JobResolver;
import dev.hashmark.settings.Setting;
import dev.hashmark.settings.Settings;
import dev.hashmark.testing.InSandbox;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InputDigestTest extends InSandbox {
  private String digest(String checkout, String... variables) {
    Settings settings = Settings.in(box.path(checkout)).with(Setting.SOURCES, "src");
    for (String variable : variables) {
      settings = settings.defining(Definition.ofText(variable));
    }
    return InputDigest.of(JobResolver.resolve(settings, Host.plain(List.of()))).orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "//#include \"../part\"",
        "/*$EvalFile(\"../part\")$*/",
        "//#global g=binfile(\"../part\", \"base64\")",
        "/*$macro$*/"
      })
  void followsAFileThatASourceReadsAndNotThePlaceOfTheCheckout(String line) {
    String macro = line.contains("macro") ? "macro=/*$evalfile(\"../part\")$*/" : "a";
    for (String checkout : List.of("one", "two")) {
      box.write(checkout + "/src/A.java", line + "\n")
          .write(checkout + "/src/B.java", "//#ifdef g\n/*$g$*/\n//#endif\n")
          .write(checkout + "/part", "1");
    }
    assertThat(digest("one", macro)).isEqualTo(digest("two", macro));
    box.write("two/part", "2");
    assertThat(digest("one", macro)).isNotEqualTo(digest("two", macro));
  }

  @Test
  void followsTheVariablesAndAPlaceThatASourceWrites() {
    box.write("one/src/A.java", "/*$__file__$*/\n").write("two/src/A.java", "/*$__file__$*/\n");
    assertThat(digest("one")).isNotEqualTo(digest("two"));
    box.write("one/src/A.java", "/*$a$*/\n");
    assertThat(digest("one", "a=1")).isNotEqualTo(digest("one", "a=2"));
  }
}
