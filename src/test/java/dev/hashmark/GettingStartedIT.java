package dev.hashmark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hashmark.testing.InMavenProject;
import dev.hashmark.testing.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/**
 * Follows docs/getting-started.md: it writes each file that the page shows, and runs each command.
 */
class GettingStartedIT extends InMavenProject {
  /** A block of code, and the paragraph before it. */
  private static final Pattern BLOCK =
      Pattern.compile("(?s)((?:(?!\\n\\n).)*)\\n\\n```(\\w+)\\n(.*?)```");

  private static final Pattern FILE = Pattern.compile("`((?:src/[^`]*|pom.xml))`");

  @Test
  void thePageLeadsToTwoTestedJars() throws IOException {
    project = new Sandbox(box.path("greeter"));
    for (MatchResult block :
        BLOCK.matcher(Files.readString(Path.of("docs/getting-started.md"))).results().toList()) {
      Matcher file = FILE.matcher(block.group(1));
      if (block.group(2).equals("console")) {
        run(block.group(3));
      } else if (file.find()) {
        project.write(file.group(1), block.group(3));
      } else {
        edit("pom.xml", "</plugins>", block.group(3) + "</plugins>");
      }
    }
    assertThat(levelOf(jar("target/variants/modern/greeter-1.0.jar").get("app/Greeter.class")))
        .isEqualTo(17);
    assertThat(levelOf(jar("target/variants/legacy/greeter-1.0.jar").get("app/Greeter.class")))
        .isEqualTo(8);
  }

  /** Each line after a command is one that it must print, apart from the times in it. */
  private void run(String console) {
    for (String part : console.substring(2).split("(?m)^\\$ ", 0)) {
      List<String> lines = part.lines().toList();
      String[] words = lines.get(0).split(" ", 0);
      String[] arguments = Arrays.copyOfRange(words, 1, words.length);
      Sandbox.Run run = words[0].equals("mvn") ? maven(arguments) : project.java(arguments);
      String printed = withoutTimes(run.succeeded().output());
      lines.stream().skip(1).forEach(line -> assertThat(printed).contains(withoutTimes(line)));
    }
  }

  private static String withoutTimes(String text) {
    return text.replaceAll(" +\\d+\\.\\d s", "");
  }
}
