package dev.hashmark.check;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hashmark.build.FileRenderer;
import dev.hashmark.build.Job;
import dev.hashmark.build.Listing;
import dev.hashmark.build.Messages;
import dev.hashmark.build.Outputs;
import dev.hashmark.build.SourceFile;
import dev.hashmark.build.TreeRendering;
import dev.hashmark.build.Workers;
import dev.hashmark.config.Configuration;
import dev.hashmark.config.Host;
import dev.hashmark.config.Setting;
import dev.hashmark.config.Settings;
import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Position;
import dev.hashmark.diagnostic.Problem;
import dev.hashmark.diagnostic.Report;
import dev.hashmark.diagnostic.Secrets;
import dev.hashmark.diagnostic.Severity;
import dev.hashmark.diagnostic.Suggestions;
import dev.hashmark.dialect.Dialect;
import dev.hashmark.io.RealPaths;
import dev.hashmark.io.SafeFiles;
import dev.hashmark.render.Ledger;
import dev.hashmark.render.Output;
import dev.hashmark.render.Rendering;
import dev.hashmark.variant.Liveness;
import dev.hashmark.variant.ParsedTree;
import dev.hashmark.variant.Variant;
import dev.hashmark.variant.Variants;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.codehaus.plexus.util.SelectorUtils;
import org.jspecify.annotations.Nullable;

/** Renders and compiles each variant, and warns of what no variant reaches. */
public final class Checker {
  private final Variants variants;
  private final Settings settings;
  private final Host host;
  private final Compilation compilation;
  private final Findings findings = new Findings();
  private final Map<String, Liveness> lives = new LinkedHashMap<>();
  private final List<HtmlReport.Row> rows = new ArrayList<>();
  private final Set<String> read = new HashSet<>();
  private boolean allRendered = true;

  public Checker(Variants variants, Settings settings, Host host, Compilation compilation) {
    this.variants = variants;
    this.settings = settings;
    this.host = host;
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
    ParsedTree tree = ParsedTree.of(job(variants.current()), messages);
    List<Unit> others = otherUnits(tree, messages);
    allRendered = !messages.hasErrors();
    for (Variant variant :
        variants.picked() == null ? variants.all() : List.of(variants.current())) {
      check(variant, tree, others, compiler);
    }
    Map<String, Coverage> files = coverage(tree);
    // What a variant that failed or was not picked would have reached is not known.
    if (allRendered && lives.size() == variants.all().size()) {
      files.values().stream()
          .filter(file -> file.program().hasDirectives())
          .forEach(file -> file.untaken().forEach(findings::add));
      variants.all().forEach(variant -> warnOfUnread(variant, tree.job().syntax().dialect()));
    }
    if (html != null) {
      write(html, new HtmlReport(rows, findings, files).html(), tree);
      messages.add(
          Diagnostic.of(
              Severity.INFO, Position.NOWHERE, "Report: " + tree.reader().name(html), ""));
    }
  }

  private Job job(Variant variant) {
    return Configuration.resolve(variant.applyTo(settings), host);
  }

  private void check(Variant variant, ParsedTree tree, List<Unit> others, MemoryCompiler compiler) {
    Job job = job(variant);
    Liveness live = new Liveness();
    lives.put(variant.name(), live);
    TreeRendering rendered = tree.render(job, live);
    read.addAll(rendered.variables());
    read.addAll(job.preface().variables());
    allRendered &= !rendered.failed();
    for (Diagnostic message : rendered.messages()) {
      if (message.severity() != Severity.INFO) {
        findings.add(Finding.of(message), variant.name());
      }
    }
    List<Unit> units = units(tree, rendered);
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
  private List<Unit> units(ParsedTree tree, TreeRendering rendered) {
    Path target = tree.job().folders().target();
    Map<String, Unit> units = new TreeMap<>();
    for (SourceFile file : tree.listing().files()) {
      if (!file.processed() && isCompiled(file.relative())) {
        units.put(file.relative(), Unit.plain(tree.reader().program(file.path()).source()));
      }
      for (Output output : rendered.files().getOrDefault(file, Rendering.NOTHING).outputs()) {
        String path = Outputs.path(output.target(), target, new Ledger(true));
        if (isCompiled(path)) {
          units.put(path, Unit.rendered(target.resolve(path), output.text()));
        }
      }
    }
    return new ArrayList<>(units.values());
  }

  private List<Unit> otherUnits(ParsedTree tree, Messages messages) {
    List<String> roots =
        compilation.otherRoots().stream().filter(Files::isDirectory).map(Path::toString).toList();
    Settings plain =
        Settings.in(settings.base())
            .withAll(Setting.SOURCES, roots)
            .with(Setting.TARGET, tree.job().folders().target());
    Job job =
        Configuration.resolve(
            plain.with(Setting.SOURCE_ENCODING, compilation.encoding().name()), host);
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
  private Map<String, Coverage> coverage(ParsedTree tree) {
    Map<String, Coverage> files = new TreeMap<>();
    tree.programs()
        .values()
        .forEach(program -> files.put(program.source().name(), new Coverage(program, lives)));
    for (Liveness live : lives.values()) {
      for (Path path : live.files()) {
        files.computeIfAbsent(
            tree.reader().name(path), name -> new Coverage(tree.reader().program(path), lives));
      }
    }
    return files;
  }

  private void warnOfUnread(Variant variant, Dialect dialect) {
    for (String name : variant.variables().keySet()) {
      if (!read.contains(dialect == Dialect.JCP ? name.toLowerCase(Locale.ROOT) : name)) {
        Diagnostic warning =
            Diagnostic.warning(
                "",
                "the variable " + Problem.quote(name) + " is set, but no source reads it",
                Suggestions.nearest(name, read));
        findings.add(Finding.of(warning), variant.name());
      }
    }
  }

  private static void write(Path file, String html, ParsedTree tree) {
    String name = tree.reader().name(file);
    Path real = RealPaths.of(file);
    try {
      // A report of ours in a source folder may be replaced; a source may not.
      boolean isSource =
          Files.isRegularFile(file)
              && tree.listing().files().stream()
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
