package dev.hashmark.merge;

import static java.util.Objects.requireNonNull;

import dev.hashmark.source.Code;
import dev.hashmark.source.CodeScanner;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Takes the differences in blanks and in the order of imports out of the copies of a file. */
record Tidier(CodeScanner.Language language) {
  private static final Pattern IMPORT = Pattern.compile("import (?:static )?[\\w.$]+\\*?;");

  /**
   * The copies, spelt as the first is wherever only blanks differ, and with their own imports after
   * the shared ones.
   */
  List<List<Line>> tidy(List<List<Line>> copies) {
    return spellAsFirst(gatherImports(spellAsFirst(copies)));
  }

  private List<List<Line>> spellAsFirst(List<List<Line>> copies) {
    return copies.stream().map(copy -> spellAs(copies.get(0), copy)).toList();
  }

  private List<List<Line>> gatherImports(List<List<Line>> copies) {
    List<Imports> sections = copies.stream().map(this::importsOf).toList();
    if (sections.stream().map(each -> Line.texts(each.lines())).distinct().count() == 1) {
      return copies;
    }
    Set<String> everywhere = new HashSet<>(Line.texts(sections.get(0).lines()));
    sections.forEach(each -> everywhere.retainAll(new HashSet<>(Line.texts(each.lines()))));
    List<List<Line>> gathered = new ArrayList<>();
    for (int i = 0; i < copies.size(); i++) {
      Imports own = sections.get(i);
      List<Line> lines = new ArrayList<>(copies.get(i).subList(0, own.from()));
      lines.addAll(
          own.from() < own.to() ? sharedImports(sections.get(0), own, everywhere) : List.of());
      own.lines().stream()
          .filter(line -> !line.isBlank() && !everywhere.contains(line.text()))
          .forEach(lines::add);
      lines.addAll(copies.get(i).subList(own.to(), copies.get(i).size()));
      gathered.add(lines);
    }
    return gathered;
  }

  /** The imports that all copies have, in the first one's order and groups. */
  private static List<Line> sharedImports(Imports first, Imports own, Set<String> everywhere) {
    Map<String, Line> ownLines = new HashMap<>();
    own.lines().forEach(line -> ownLines.put(line.text(), line));
    List<Line> lines = new ArrayList<>();
    boolean startsGroup = false;
    for (Line line : first.lines()) {
      if (line.isBlank()) {
        startsGroup = !lines.isEmpty();
      } else if (everywhere.contains(line.text())) {
        lines.addAll(startsGroup ? List.of(Line.plain("")) : List.of());
        lines.add(requireNonNull(ownLines.get(line.text())));
        startsGroup = false;
      }
    }
    return lines;
  }

  /** A run of lines that are imports or blank. */
  private record Imports(int from, int to, List<Line> lines) {}

  private Imports importsOf(List<Line> lines) {
    List<String> keys = keys(Line.texts(lines));
    int from = 0;
    while (from < keys.size() && !isImport(keys.get(from))) {
      from++;
    }
    int to = from;
    for (int i = from; i < keys.size() && (keys.get(i).isEmpty() || isImport(keys.get(i))); i++) {
      to = keys.get(i).isEmpty() ? to : i + 1;
    }
    return new Imports(from, to, lines.subList(from, to));
  }

  private static boolean isImport(String key) {
    return key.startsWith("import ") && IMPORT.matcher(key).matches();
  }

  private List<Line> spellAs(List<Line> model, List<Line> copy) {
    List<String> modelKeys = keys(Line.texts(model));
    List<String> keys = keys(Line.texts(copy));
    int[] partners = LineDiff.partners(keys, modelKeys);
    List<Line> lines = new ArrayList<>();
    int from = 0;
    int modelFrom = 0;
    for (int i = 0; i <= copy.size(); i++) {
      if (i == copy.size() || (partners[i] != LineDiff.UNPAIRED && !keys.get(i).isEmpty())) {
        int partner = i == copy.size() ? model.size() : partners[i];
        lines.addAll(
            Gap.of(copy, keys, from, i).paddedAs(Gap.of(model, modelKeys, modelFrom, partner)));
        if (i < copy.size()) {
          lines.add(new Line(model.get(partner).text(), copy.get(i).names()));
        }
        from = i + 1;
        modelFrom = partner + 1;
      }
    }
    return lines;
  }

  /** The lines between two that another copy has too: blank ones, its own, and blank ones again. */
  private record Gap(List<Line> above, List<Line> own, List<Line> below) {
    static Gap of(List<Line> lines, List<String> keys, int from, int to) {
      int start = from;
      int end = to;
      while (start < end && keys.get(end - 1).isEmpty()) {
        end--;
      }
      while (start < end && keys.get(start).isEmpty()) {
        start++;
      }
      return new Gap(lines.subList(from, start), lines.subList(start, end), lines.subList(end, to));
    }

    List<Line> paddedAs(Gap model) {
      if (own.isEmpty()) {
        return model.below.isEmpty() ? model.above : model.below;
      }
      return Stream.of(model.own.isEmpty() ? above : model.above, own, model.below)
          .flatMap(List::stream)
          .toList();
    }
  }

  /**
   * What must stay the same of a text: its imports in any order, and its other lines without their
   * blanks.
   */
  List<Object> essence(List<String> lines) {
    Map<Boolean, List<String>> parts =
        keys(lines).stream()
            .filter(key -> !key.isEmpty())
            .collect(Collectors.partitioningBy(Tidier::isImport));
    return List.of(Set.copyOf(requireNonNull(parts.get(true))), requireNonNull(parts.get(false)));
  }

  /**
   * Each line without the blanks that mean nothing: those outside literals that keep no two tokens
   * apart.
   */
  private List<String> keys(List<String> lines) {
    CodeScanner scanner = new CodeScanner(language);
    List<String> keys = new ArrayList<>();
    for (String line : lines) {
      // The line end tells an empty line of a text block from a blank line.
      StringBuilder key = new StringBuilder(scanner.isInTextBlock() ? "\n" : "");
      Code code = scanner.split(line + "\n");
      boolean gap = false;
      for (int at = 0; at < line.length(); at++) {
        char c = line.charAt(at);
        boolean isBlank = code.at(at) == Code.GAP && Character.isWhitespace(c);
        if (!isBlank) {
          key.append(gap && !key.isEmpty() && wouldFuse(key.charAt(key.length() - 1), c) ? " " : "")
              .append(c);
        }
        gap = isBlank;
      }
      keys.add(key.toString());
    }
    return keys;
  }

  private static boolean wouldFuse(char before, char after) {
    String operators = "+-*/&|<>=";
    return (Character.isJavaIdentifierPart(before) && Character.isJavaIdentifierPart(after))
        || (operators.indexOf(before) >= 0 && operators.indexOf(after) >= 0);
  }
}
