package dev.hashmark.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A black-box case of the files in {@code conformance}. */
public record Case(String name, List<Section> sections) {
  private static final Pattern HEADER =
      Pattern.compile("-- (args|command|file|want|fails|says|differs)(?: (.+?))?( escaped)? --");
  private static final Pattern ESCAPE = Pattern.compile("\\\\(x\\p{XDigit}{2}|[nrtfv0'\"\\\\])");
  private static final Pattern WORD = Pattern.compile("(?:'[^']*'|\"[^\"]*\"|[^\\s'\"])+");

  /** Its lines have one character for each byte. */
  public record Section(String kind, String path, boolean escaped, List<String> lines) {
    String content() {
      if (!escaped) {
        return lines.stream().map(line -> line + "\n").collect(Collectors.joining());
      }
      return ESCAPE
          .matcher(String.join("", lines))
          .replaceAll(match -> Matcher.quoteReplacement(unescape(match.group(1))));
    }
  }

  public static List<Case> all() throws IOException {
    List<Case> cases = new ArrayList<>();
    try (Stream<Path> files = Files.walk(Path.of("src/test/resources/conformance"))) {
      for (Path file : files.filter(path -> path.toString().endsWith(".cases")).sorted().toList()) {
        String text = Files.readString(file, ISO_8859_1);
        for (String line : text.substring(0, text.length() - 1).split("\n", -1)) {
          read(line, cases);
        }
      }
    }
    return cases;
  }

  private static void read(String line, List<Case> cases) {
    if (line.startsWith("=== ")) {
      cases.add(new Case(line.substring(4), new ArrayList<>()));
      return;
    }
    List<Section> sections = cases.get(cases.size() - 1).sections();
    Matcher header = HEADER.matcher(line);
    if (header.matches()) {
      sections.add(
          new Section(
              header.group(1),
              decoded(requireNonNullElse(header.group(2), "")),
              header.group(3) != null,
              new ArrayList<>()));
    } else if (!sections.isEmpty()) {
      sections.get(sections.size() - 1).lines().add(line);
    }
  }

  public boolean has(String kind) {
    return sections.stream().anyMatch(section -> section.kind().equals(kind));
  }

  public List<String> lines(String kind) {
    return ofKind(kind)
        .flatMap(section -> section.lines().stream())
        .filter(line -> !line.isBlank())
        .map(Case::decoded)
        .toList();
  }

  public Map<String, String> files(String kind) {
    return ofKind(kind)
        .collect(
            Collectors.toMap(Section::path, Section::content, (first, last) -> last, TreeMap::new));
  }

  public List<List<String>> commands() {
    List<String> lines =
        has("command")
            ? lines("command")
            : List.of("--i:src --o:out " + String.join(" ", lines("args")));
    return lines.stream()
        .map(
            line ->
                WORD.matcher(line)
                    .results()
                    .map(word -> word.group().replaceAll("'([^']*)'|\"([^\"]*)\"", "$1$2"))
                    .toList())
        .toList();
  }

  private Stream<Section> ofKind(String kind) {
    return sections.stream().filter(section -> section.kind().equals(kind));
  }

  private static String unescape(String code) {
    int simple = "nrtfv0".indexOf(code);
    if (code.length() > 1) {
      return Character.toString(Integer.parseInt(code.substring(1), 16));
    }
    return simple < 0 ? code : "\n\r\t\f\13\0".substring(simple, simple + 1);
  }

  private static String decoded(String bytes) {
    return new String(bytes.getBytes(ISO_8859_1), UTF_8);
  }
}
