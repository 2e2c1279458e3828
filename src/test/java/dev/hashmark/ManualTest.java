package dev.hashmark;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hashmark.testing.InSandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ManualTest extends InSandbox {
  /** A source, the flags that it is given, and its output. */
  private static final Pattern EXAMPLE =
      Pattern.compile(
          "```java\n([^`]*)```\n\n(?:With `([^`]*)` this )?gives\n\n```java\n([^`]*)```");

  @ParameterizedTest
  @CsvSource({"language.md, jcp", "macros.md, jcp", "dialects/andariel.md, andariel"})
  void aPagesExampleGivesWhatItShows(String page, String dialect) throws IOException {
    Matcher example = EXAMPLE.matcher(Files.readString(Path.of("docs", page)));
    assertThat(example.find()).isTrue();
    String flags = "--dialect=" + dialect + " " + requireNonNullElse(example.group(2), "");
    box.write("src/A.java", example.group(1)).build(flags.split(" ", 0)).succeeded();
    assertThat(box.read("out/A.java")).isEqualTo(example.group(3));
  }
}
