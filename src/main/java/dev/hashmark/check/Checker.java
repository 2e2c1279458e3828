package dev.hashmark.check;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Messages;
import dev.hashmark.diagnostic.Problem;
import dev.hashmark.diagnostic.Report;
import dev.hashmark.diagnostic.Severity;
import dev.hashmark.diagnostic.Suggestions;
import dev.hashmark.io.RealPaths;
import dev.hashmark.io.SafeFiles;
import dev.hashmark.render.NameRules;
import dev.hashmark.run.job.Folders;
import dev.hashmark.run.job.Job;
import dev.hashmark.run.job.SourceReader;
import dev.hashmark.run.passes.RenderedSources;
import dev.hashmark.variant.Liveness;
import dev.hashmark.variant.ParsedSources;
import dev.hashmark.variant.Variant;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * Gathers what a check finds in all variants of one project, warns of what none reaches, and writes
 * the report.
 */
public final class Checker {
  private final Folders folders;
  private final List<Variant> variants;
  private final ParsedSources.Parser parser = new ParsedSources.Parser();
  private final Findings findings = new Findings();
  private final Map<String, Liveness> lives = new LinkedHashMap<>();
  private final Map<String, Integer> javaFiles = new HashMap<>();

  /** The sources, and the files that they include, by name. */
  private final Map<String, Coverage> files = new TreeMap<>();

  private final Set<Path> listed = new HashSet<>();
  private final Set<String> read = new HashSet<>();
  private final Set<NameRules> nameRules = new HashSet<>();
  private final Predicate<Path> isGenerated;
  private boolean allRendered = true;

  /**
   * Starts a check of some variants.
   *
   * @param base where the names of files in messages start
   * @param isGenerated tells the sources that a build makes, whose branches are nobody's to cover
   */
  public Checker(Path base, List<Variant> variants, Predicate<Path> isGenerated) {
    this.folders = new Folders(base, List.of(), base);
    this.variants = variants;
    this.isGenerated = isGenerated;
    variants.forEach(variant -> lives.put(variant.name(), new Liveness()));
  }

  /**
   * Renders a job of a variant in memory, and adds its Java files to {@code outputs}. Returns false
   * after an error.
   */
  public boolean render(String variant, Job job, JavaOutputs outputs) {
    Messages general = new Messages();
    job.recoverSources(general);
    ParsedSources sources = parser.parse(job, general);
    Liveness live = requireNonNull(lives.get(variant));
    RenderedSources rendered = sources.render(live);
    general.list().forEach(findings::add);
    for (Diagnostic message : rendered.messages()) {
      if (message.severity() != Severity.INFO) {
        findings.add(Finding.of(message), variant);
      }
    }
    read.addAll(rendered.variables());
    read.addAll(job.settingsLog().variables());
    nameRules.add(job.dialect().names());
    sources.listing().files().forEach(file -> listed.add(file.path()));
    sources.programs().keySet().forEach(file -> cover(file.path(), sources.reader()));
    live.files().forEach(file -> cover(file, sources.reader()));
    javaFiles.merge(variant, outputs.add(sources, rendered), Integer::sum);
    boolean succeeded = !general.hasErrors() && !rendered.failed();
    allRendered &= succeeded;
    return succeeded;
  }

  private void cover(Path file, SourceReader reader) {
    if (!isGenerated.test(file)) {
      files.computeIfAbsent(reader.name(file), name -> new Coverage(reader.program(file), lives));
    }
  }

  /** Adds a message that the build of a variant gave. */
  public void add(String variant, Finding finding) {
    findings.add(finding, variant);
  }

  public boolean has(String variant) {
    return lives.containsKey(variant);
  }

  public boolean hasErrors(String variant) {
    return findings.errorsOf(variant) > 0;
  }

  /**
   * Whether every job was rendered without errors. If not, what the variants reach is not known.
   */
  public boolean allRendered() {
    return allRendered;
  }

  /** The variables that any source read in any variant. */
  public Set<String> readVariables() {
    return read;
  }

  public void warnOfUntakenBranches() {
    files.values().stream()
        .filter(file -> file.program().hasDirectives())
        .forEach(file -> file.untaken().forEach(findings::add));
  }

  /** Warns of each variable of a variant that is not among those that were read. */
  public void warnOfUnreadVariables(Set<String> readAnywhere) {
    for (Variant variant : variants) {
      for (String name : variant.variables().keySet()) {
        if (!nameRules.isEmpty()
            && nameRules.stream()
                .noneMatch(rules -> readAnywhere.contains(rules.canonical(name)))) {
          Diagnostic warning =
              Diagnostic.warning(
                  "",
                  "the variable " + Problem.quote(name) + " is set, but no source reads it",
                  Suggestions.nearest(name, readAnywhere));
          findings.add(Finding.of(warning), variant.name());
        }
      }
    }
  }

  public List<Diagnostic> messages() {
    return findings.items().stream().map(Findings.Item::diagnostic).toList();
  }

  /** The last line of a check that passed. */
  public static String summary(Collection<String> variants) {
    return "Checked "
        + Report.count(variants.size(), "variant")
        + ": "
        + String.join(", ", variants);
  }

  public void writeReport(Path file) {
    List<HtmlReport.Row> rows =
        variants.stream()
            .map(variant -> new HtmlReport.Row(variant, javaFiles.getOrDefault(variant.name(), 0)))
            .toList();
    String name = folders.name(file);
    Path real = RealPaths.of(file);
    try {
      // An earlier report that lies in a source folder is listed as a source, but may be replaced.
      boolean isSource =
          Files.isRegularFile(file)
              && listed.stream().anyMatch(source -> RealPaths.of(source).equals(real));
      if (isSource && !new String(Files.readAllBytes(file), UTF_8).startsWith(HtmlReport.START)) {
        throw new Problem("the report would overwrite the source " + name);
      }
      SafeFiles.replace(file, new HtmlReport(rows, findings, files).html().getBytes(UTF_8));
    } catch (IOException e) {
      throw Problem.io("write", name, e);
    }
  }
}
