package dev.hashmark.check;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Messages;
import dev.hashmark.diagnostic.Position;
import dev.hashmark.diagnostic.Problem;
import dev.hashmark.diagnostic.Report;
import dev.hashmark.diagnostic.Secrets;
import dev.hashmark.diagnostic.Severity;
import dev.hashmark.diagnostic.Suggestions;
import dev.hashmark.io.RealPaths;
import dev.hashmark.io.SafeFiles;
import dev.hashmark.render.NameRules;
import dev.hashmark.render.ledger.Ledger;
import dev.hashmark.render.output.Output;
import dev.hashmark.run.FileRenderer;
import dev.hashmark.run.job.Job;
import dev.hashmark.run.job.Workers;
import dev.hashmark.run.passes.RenderedSources;
import dev.hashmark.run.select.Listing;
import dev.hashmark.run.select.SourceFile;
import dev.hashmark.run.stage.OutputFiles;
import dev.hashmark.settings.Host;
import dev.hashmark.settings.JobResolver;
import dev.hashmark.settings.Setting;
import dev.hashmark.settings.Settings;
import dev.hashmark.variant.Liveness;
import dev.hashmark.variant.ParsedSources;
import dev.hashmark.variant.Variant;
import dev.hashmark.variant.VariantJobs;
import dev.hashmark.variant.Variants;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.codehaus.plexus.util.SelectorUtils;
import org.jspecify.annotations.Nullable;

/** Renders and compiles each variant, and warns of what no variant reaches. */
public final class Checker {
  private final Variants variants;
  private final VariantJobs jobs;
  private final Compilation compilation;
  private final Findings findings = new Findings();
  private final Map<String, Liveness> lives = new LinkedHashMap<>();
  private final List<HtmlReport.Row> rows = new ArrayList<>();
  private final Set<String> read = new HashSet<>();
  private boolean allRendered = true;

  public Checker(VariantJobs jobs, Compilation compilation) {
    this.variants = jobs.variants();
    this.jobs = jobs;
    this.compilation = compilation;
  }

  /**
   * Checks the picked variant, or else all. The HTML report, if a file is given, is all that it
   * writes.
   */
  public Report run(@Nullable Path html) {
    Messages messages = new Messages();
    Workers.onDeepStack(() -> messages.attempt("", () -> check(html, messages)));
    findings.items().forEach(item -> messages.add(item.diagnostic()));
    return new Report(
        messages.list(),
        "Checked "
            + Report.count(lives.size(), "variant")
            + ": "
            + String.join(", ", lives.keySet()));
  }

  private void check(@Nullable Path html, Messages messages) {
    MemoryCompiler compiler = new MemoryCompiler(compilation);
    ParsedSources sources = ParsedSources.of(jobs.current(), messages);
    List<Unit> others = otherUnits(sources, messages);
    allRendered = !messages.hasErrors();
    for (Variant variant :
        variants.picked() == null ? variants.all() : List.of(variants.current())) {
      check(variant, sources, others, compiler);
    }
    Map<String, Coverage> files = coverage(sources);
    // A branch can be called untaken only if every variant was rendered without errors.
    if (allRendered && lives.size() == variants.all().size()) {
      files.values().stream()
          .filter(file -> file.program().hasDirectives())
          .forEach(file -> file.untaken().forEach(findings::add));
      variants.all().forEach(variant -> warnOfUnread(variant, sources.job().dialect().names()));
    }
    if (html != null) {
      write(html, new HtmlReport(rows, findings, files).html(), sources);
      messages.add(
          Diagnostic.of(
              Severity.INFO, Position.NOWHERE, "Report: " + sources.reader().name(html), ""));
    }
  }

  private void check(
      Variant variant, ParsedSources sources, List<Unit> others, MemoryCompiler compiler) {
    Job job = jobs.of(variant);
    Liveness live = new Liveness();
    lives.put(variant.name(), live);
    RenderedSources rendered = sources.render(job, live);
    read.addAll(rendered.variables());
    read.addAll(job.settingsLog().variables());
    allRendered &= !rendered.failed();
    for (Diagnostic message : rendered.messages()) {
      if (message.severity() != Severity.INFO) {
        findings.add(Finding.of(message), variant.name());
      }
    }
    List<Unit> units = units(sources, rendered);
    units.addAll(others);
    List<String> secrets = job.globals().secrets();
    for (Finding error :
        rendered.failed() ? List.<Finding>of() : compiler.errors(units, variant.release())) {
      Diagnostic hidden =
          error.diagnostic().withMessage(Secrets.hide(error.diagnostic().message(), secrets));
      findings.add(new Finding(hidden, error.file(), error.line()), variant.name());
    }
    rows.add(new HtmlReport.Row(variant, units.size()));
  }

  /** As in a build, the later of two outputs with one path wins. */
  private List<Unit> units(ParsedSources sources, RenderedSources rendered) {
    Path target = sources.job().folders().target();
    Map<String, Unit> units = new TreeMap<>();
    for (SourceFile file : sources.listing().files()) {
      if (!file.processed() && isCompiled(file.relative())) {
        units.put(file.relative(), Unit.plain(sources.reader().program(file.path()).source()));
      }
      for (Output output : rendered.rendering(file).outputs()) {
        String path = OutputFiles.path(output.path(), target, Ledger.inOrder());
        if (isCompiled(path)) {
          units.put(path, Unit.rendered(target.resolve(path), output.text()));
        }
      }
    }
    return new ArrayList<>(units.values());
  }

  private List<Unit> otherUnits(ParsedSources sources, Messages messages) {
    List<String> roots =
        compilation.otherRoots().stream().filter(Files::isDirectory).map(Path::toString).toList();
    Settings plain =
        Settings.in(sources.job().folders().base())
            .withAll(Setting.SOURCES, roots)
            .with(Setting.TARGET, sources.job().folders().target());
    Job job =
        JobResolver.resolve(
            plain.with(Setting.SOURCE_ENCODING, compilation.encoding().name()),
            Host.plain(List.of()));
    FileRenderer reader = new FileRenderer(job);
    return Listing.of(job, messages).files().stream()
        .filter(file -> isCompiled(file.relative()))
        .map(file -> Unit.plain(reader.read(file.path())))
        .toList();
  }

  private boolean isCompiled(String path) {
    return path.endsWith(".java")
        && compilation.excluded().stream()
            .noneMatch(pattern -> SelectorUtils.matchPath(pattern, path, "/", true));
  }

  /** The sources, and the files that they include, by name. */
  private Map<String, Coverage> coverage(ParsedSources sources) {
    Map<String, Coverage> files = new TreeMap<>();
    sources
        .programs()
        .values()
        .forEach(program -> files.put(program.source().name(), new Coverage(program, lives)));
    for (Liveness live : lives.values()) {
      for (Path path : live.files()) {
        files.computeIfAbsent(
            sources.reader().name(path),
            name -> new Coverage(sources.reader().program(path), lives));
      }
    }
    return files;
  }

  private void warnOfUnread(Variant variant, NameRules names) {
    for (String name : variant.variables().keySet()) {
      if (!read.contains(names.canonical(name))) {
        Diagnostic warning =
            Diagnostic.warning(
                "",
                "the variable " + Problem.quote(name) + " is set, but no source reads it",
                Suggestions.nearest(name, read));
        findings.add(Finding.of(warning), variant.name());
      }
    }
  }

  private static void write(Path file, String html, ParsedSources sources) {
    String name = sources.reader().name(file);
    Path real = RealPaths.of(file);
    try {
      // An earlier report that lies in a source folder is listed as a source, but may be replaced.
      boolean isSource =
          Files.isRegularFile(file)
              && sources.listing().files().stream()
                  .anyMatch(source -> RealPaths.of(source.path()).equals(real));
      if (isSource && !new String(Files.readAllBytes(file), UTF_8).startsWith(HtmlReport.START)) {
        throw new Problem("the report would overwrite the source " + name);
      }
      SafeFiles.replace(file, html.getBytes(UTF_8));
    } catch (IOException e) {
      throw Problem.io("write", name, e);
    }
  }
}
