package dev.hashmark.check;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Report;
import dev.hashmark.diagnostic.Secrets;
import dev.hashmark.io.Resources;
import dev.hashmark.program.Node;
import dev.hashmark.program.Outline;
import dev.hashmark.program.Program;
import dev.hashmark.source.Lines;
import dev.hashmark.state.Digests;
import dev.hashmark.variant.Variant;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.commons.text.translate.EntityArrays;
import org.apache.commons.text.translate.LookupTranslator;

/**
 * The page that a check writes. It loads nothing. A file is in it once, as plain text, and a script
 * adds the bars and the notes when the file is opened; so the page grows with the files, and not
 * with the variants.
 */
final class HtmlReport {
  static final String START = "<!DOCTYPE html>\n<!-- Written by Hashmark. -->\n";

  private static final int COLOURS = 6;

  /** Further findings are shown only in their files. */
  private static final int MOST_LISTED = 100;

  /** A variant, and how many Java files it has. */
  record Row(Variant variant, int files) {}

  private final LookupTranslator escaper = new LookupTranslator(EntityArrays.BASIC_ESCAPE);
  private final List<Row> rows;
  private final List<String> names;
  private final Findings findings;
  private final Map<String, List<Findings.Item>> byFile = new HashMap<>();
  private final Map<String, Coverage> files = new TreeMap<>();
  private final Map<String, Integer> positions = new HashMap<>();

  /**
   * The sets of variants and the texts of notes, each with the number that stands for it in the
   * page.
   */
  private final Map<String, Integer> sets = new LinkedHashMap<>();

  private final Map<String, Integer> texts = new LinkedHashMap<>();
  private final StringBuilder out = new StringBuilder(START);

  HtmlReport(List<Row> rows, Findings findings, Map<String, Coverage> allFiles) {
    this.rows = rows;
    this.names = rows.stream().map(row -> row.variant().name()).toList();
    this.findings = findings;
    findings
        .items()
        .forEach(
            item ->
                byFile.computeIfAbsent(item.finding().file(), key -> new ArrayList<>()).add(item));
    allFiles.forEach(
        (name, file) -> {
          if (file.program().hasDirectives() || byFile.containsKey(name)) {
            positions.put(name, files.size());
            files.put(name, file);
          }
        });
  }

  String html() {
    String script = Resources.text(HtmlReport.class, "report.js");
    out.append("<html lang=\"en\"><head><meta charset=\"utf-8\">\n")
        .append(
            "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-")
        .append(Base64.getEncoder().encodeToString(Digests.sha256Bytes(script)))
        .append("'\">\n")
        .append("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n")
        .append("<title>Hashmark check</title>\n<style>\n")
        .append(Resources.text(HtmlReport.class, "report.css"))
        .append("</style></head><body>\n<h1>Hashmark check</h1>\n");
    variants();
    summary();
    out.append(
            "<h2>Files</h2>\n<p>A bar for each variant shows where it is live. Grey lines are live in none.</p>\n")
        .append(
            "<nav hidden><label>Find a file <input type=\"search\" id=\"find\"></label> <label>Show <select id=\"variant\"><option>all variants</select></label> <span id=\"count\"></span></nav>\n<main>\n");
    files.forEach(this::file);
    out.append("</main>\n<ol id=\"texts\" hidden>");
    texts.keySet().forEach(text -> out.append("<li>").append(text));
    return out.append("</ol>\n<p id=\"sets\" hidden>")
        .append(String.join(" ", sets.keySet()))
        .append("</p>\n<script>")
        .append(script)
        .append("</script></body></html>\n")
        .toString();
  }

  private void variants() {
    out.append(
        "<table class=\"variants\"><tr><th>Variant<th>Release<th>Variables<th>Java files<th>Result</tr>\n");
    for (Row row : rows) {
      Variant variant = row.variant();
      StringJoiner variables = new StringJoiner(", ");
      variant
          .variables()
          .forEach((name, text) -> variables.add(name + "=" + Secrets.masked(name, text)));
      int errors = findings.errorsOf(variant.name());
      out.append("<tr><td>").append(chip(variant.name()));
      out.append("<td>").append(variant.release().map(String::valueOf).orElse("default"));
      out.append("<td><code>")
          .append(escape(variables.toString()))
          .append("</code><td>")
          .append(row.files());
      out.append(
              errors == 0
                  ? "<td class=\"good\">compiles"
                  : "<td class=\"bad\">" + Report.count(errors, "error"))
          .append("</tr>\n");
    }
    out.append("</table>\n");
  }

  private void summary() {
    List<Findings.Item> items =
        findings.items().stream()
            .sorted(Comparator.comparing(item -> !item.finding().diagnostic().isError()))
            .toList();
    out.append(items.isEmpty() ? "" : "<h2>Errors and warnings</h2>\n<section>\n");
    for (Findings.Item item : items.subList(0, Math.min(items.size(), MOST_LISTED))) {
      Finding finding = item.finding();
      Diagnostic message = finding.diagnostic();
      String kind = message.isError() ? "error" : "warning";
      String place = escape(message.at().toString());
      Integer position = positions.get(finding.file());
      out.append("<div class=\"")
          .append(kind)
          .append("\"><b>")
          .append(kind)
          .append("</b> ")
          .append(
              position == null
                  ? place
                  : "<a href=\"#f" + position + "-" + finding.line() + "\">" + place + "</a>")
          .append(place.isEmpty() ? "" : ": ")
          .append(escape(message.message().lines().findFirst().orElse("")));
      item.variants().forEach(name -> out.append(' ').append(chip(name)));
      out.append("</div>\n");
    }
    out.append(items.isEmpty() ? "" : "</section>\n");
    if (items.size() > MOST_LISTED) {
      out.append("<p>")
          .append(items.size() - MOST_LISTED)
          .append(" more are shown in their files.</p>\n");
    }
  }

  /** report.js says how to read the two attributes. */
  private void file(String name, Coverage file) {
    Program program = file.program();
    StringBuilder runs = new StringBuilder();
    StringJoiner notes = new StringJoiner(" ", " data-n=\"", "\"").setEmptyValue("");
    for (Node node : Outline.of(program).nodes()) {
      runs.append(node.isText() ? 'T' : node.startsBranch() ? 'B' : 'D')
          .append(set(file.liveIn(node)))
          .append(node.lineCount() > 1 ? "." + node.lineCount() : "");
      for (Node part : node.parts()) {
        if (part.startsBranch() && !part.equals(node)) {
          notes.add(
              note(
                  'B',
                  node.line(),
                  0,
                  program.source().text().substring(part.start(), part.end()),
                  file.liveIn(part)));
        }
      }
    }
    for (Findings.Item item : byFile.getOrDefault(name, List.of())) {
      Diagnostic message = item.finding().diagnostic();
      notes.add(
          note(
              message.isError() ? 'E' : 'W',
              item.finding().line(),
              message.at().column(),
              message.message(),
              item.variants()));
    }
    out.append("<details><summary>")
        .append(escape(name))
        .append("</summary><pre data-r=")
        .append(runs.isEmpty() ? "\"\"" : runs)
        .append(notes)
        .append(">\n");
    for (Lines line = program.lines().restart(); line.advance(); ) {
      out.append(escapeText(line.content())).append('\n');
    }
    out.append("</pre></details>\n");
  }

  private String note(char kind, int line, int column, String text, Collection<String> variants) {
    String shown = text.lines().map(each -> escape(each.strip())).collect(Collectors.joining("\n"));
    return kind
        + "."
        + line
        + "."
        + column
        + "."
        + texts.computeIfAbsent(shown, key -> texts.size())
        + "."
        + set(variants);
  }

  private String set(Collection<String> variants) {
    BigInteger bits = BigInteger.ZERO;
    for (String variant : variants) {
      bits = names.contains(variant) ? bits.setBit(names.indexOf(variant)) : bits;
    }
    return Integer.toString(
        sets.computeIfAbsent(bits.toString(16), key -> sets.size()), Character.MAX_RADIX);
  }

  private String chip(String variant) {
    return "<span class=\"chip v"
        + names.indexOf(variant) % COLOURS
        + "\">"
        + escape(variant)
        + "</span>";
  }

  private String escape(String text) {
    return escaper.translate(Diagnostic.printable(text));
  }

  /** Between tags, quotes need no escape. */
  private String escapeText(String text) {
    return escape(text).replace("&quot;", "\"");
  }
}
