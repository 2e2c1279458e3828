package dev.hashmark.check;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Report;
import dev.hashmark.diagnostic.Secrets;
import dev.hashmark.program.Node;
import dev.hashmark.program.Program;
import dev.hashmark.source.Lines;
import dev.hashmark.variant.Variant;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.commons.text.translate.EntityArrays;
import org.apache.commons.text.translate.LookupTranslator;

/** The page that a check writes. It has no script, and loads nothing. */
final class HtmlReport {
  static final String START = "<!DOCTYPE html>\n<!-- Written by Hashmark. -->\n";

  private static final int COLOURS = 6;

  /** A variant, and how many Java files it has. */
  record Row(Variant variant, int files) {}

  private final LookupTranslator escaper = new LookupTranslator(EntityArrays.BASIC_ESCAPE);
  private final List<Row> rows;
  private final List<String> names;
  private final Findings findings;
  private final Map<String, List<Findings.Item>> byLine = new HashMap<>();
  private final Map<String, Coverage> files = new TreeMap<>();
  private final Map<String, String> anchors = new HashMap<>();
  private final StringBuilder out = new StringBuilder(START);

  HtmlReport(List<Row> rows, Findings findings, Map<String, Coverage> allFiles) {
    this.rows = rows;
    this.names = rows.stream().map(row -> row.variant().name()).toList();
    this.findings = findings;
    Set<String> troubled = new HashSet<>();
    for (Findings.Item item : findings.items()) {
      troubled.add(item.finding().file());
      byLine
          .computeIfAbsent(
              item.finding().file() + ":" + item.finding().line(), key -> new ArrayList<>())
          .add(item);
    }
    allFiles.forEach(
        (name, file) -> {
          if (file.program().hasDirectives() || troubled.contains(name)) {
            files.put(name, file);
            anchors.put(name, "f" + files.size());
          }
        });
  }

  String html() {
    out.append("<html lang=\"en\"><head><meta charset=\"utf-8\">\n")
        .append(
            "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">\n")
        .append("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n")
        .append("<title>Hashmark check</title>\n<style>\n")
        .append(style())
        .append("</style></head><body>\n<h1>Hashmark check</h1>\n");
    variants();
    summary();
    files.forEach(this::file);
    return out.append("</body></html>\n").toString();
  }

  private void variants() {
    out.append(
        "<table class=\"variants\"><tr><th>Variant<th>Release<th>Variables<th>Java files<th>Result</tr>\n");
    for (Row row : rows) {
      Variant variant = row.variant();
      StringJoiner variables = new StringJoiner(", ");
      variant
          .variables()
          .forEach(
              (name, text) ->
                  variables.add(name + "=" + (Secrets.isSecret(name) ? Secrets.MASK : text)));
      int errors = findings.errorsOf(variant.name());
      out.append("<tr><td>").append(chip(variant.name()));
      out.append("<td>")
          .append(variant.release().isEmpty() ? "default" : escape(variant.release()));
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
    out.append(findings.items().isEmpty() ? "" : "<h2>Errors and warnings</h2>\n");
    for (Findings.Item item : findings.items()) {
      Finding finding = item.finding();
      String place = escape(finding.diagnostic().at().toString());
      String anchor = anchors.get(finding.file());
      String target = finding.line() == 0 ? anchor : anchor + "-" + finding.line();
      note(item, anchor == null ? place : "<a href=\"#" + target + "\">" + place + "</a>", true);
    }
    if (!files.isEmpty()) {
      out.append(
          "<h2>Files</h2>\n<p>A bar for each variant shows where it is live. Grey lines are live in none.</p>\n");
    }
  }

  private void file(String name, Coverage file) {
    out.append("<details open id=\"")
        .append(anchors.get(name))
        .append("\"><summary>")
        .append(escape(name))
        .append("</summary><div><table class=\"code\">\n");
    Program program = file.program();
    Lines line = program.lines().restart();
    for (Node node : program.nodes()) {
      List<String> live = file.liveIn(node);
      for (int i = 0; i < node.lineCount() && line.advance(); i++) {
        line(name, file, line, node, live);
      }
    }
    out.append("</table></div></details>\n");
  }

  private void line(String file, Coverage coverage, Lines line, Node node, List<String> live) {
    out.append("<tr id=\"").append(anchors.get(file)).append('-').append(line.number()).append('"');
    out.append(
            !node.op().isText() ? " class=\"directive\"" : live.isEmpty() ? " class=\"dead\"" : "")
        .append("><th>")
        .append(line.number());
    for (String name : names) {
      out.append(
          live.contains(name)
              ? "<td class=\"bar " + colour(name) + "\" title=\"" + escape(name) + "\">"
              : "<td class=\"bar\">");
    }
    out.append("<td><code>").append(escape(line.content())).append("</code>");
    for (Node part : node.parts()) {
      if (part.startsBranch()) {
        List<String> taken = coverage.liveIn(part);
        if (node.parts().size() > 1) {
          out.append("<br><code>")
              .append(
                  escape(coverage.program().source().text().substring(part.start(), part.end())))
              .append("</code>");
        }
        out.append(taken.isEmpty() ? " <span class=\"chip none\">no variant</span>" : chips(taken));
      }
    }
    for (Findings.Item item : byLine.getOrDefault(file + ":" + line.number(), List.of())) {
      int column = item.finding().diagnostic().at().column();
      note(item, column == 0 ? "" : "column " + column, false);
    }
    out.append("</tr>\n");
  }

  private void note(Findings.Item item, String placeHtml, boolean brief) {
    Diagnostic message = item.finding().diagnostic();
    String kind = message.isError() ? "error" : "warning";
    List<String> lines = message.message().lines().map(String::strip).toList();
    out.append("<div class=\"")
        .append(kind)
        .append("\"><b>")
        .append(kind)
        .append("</b> ")
        .append(placeHtml)
        .append(placeHtml.isEmpty() ? "" : ": ");
    out.append(lines.isEmpty() ? "" : escape(lines.get(0))).append(chips(item.variants()));
    for (int i = 1; i < lines.size() && !brief; i++) {
      out.append("<br>").append(escape(lines.get(i)));
    }
    out.append("</div>\n");
  }

  private String chips(Collection<String> variants) {
    return variants.stream().map(name -> " " + chip(name)).collect(Collectors.joining());
  }

  private String chip(String variant) {
    return "<span class=\"chip " + colour(variant) + "\">" + escape(variant) + "</span>";
  }

  private String colour(String variant) {
    return "v" + names.indexOf(variant) % COLOURS;
  }

  private String escape(String text) {
    return escaper.translate(Diagnostic.printable(text));
  }

  private static String style() {
    try (InputStream in = requireNonNull(HtmlReport.class.getResourceAsStream("report.css"))) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
