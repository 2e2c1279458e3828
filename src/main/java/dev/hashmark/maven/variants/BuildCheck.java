package dev.hashmark.maven.variants;

import static java.util.Objects.requireNonNull;

import dev.hashmark.check.Checker;
import dev.hashmark.check.CompilerMessage;
import dev.hashmark.check.Finding;
import dev.hashmark.check.JavaOutputs;
import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Messages;
import dev.hashmark.diagnostic.Problem;
import dev.hashmark.diagnostic.Report;
import dev.hashmark.io.RealPaths;
import dev.hashmark.logic.Analysis;
import dev.hashmark.logic.Base;
import dev.hashmark.logic.Derivation;
import dev.hashmark.logic.Derived;
import dev.hashmark.logic.formula.Solver;
import dev.hashmark.maven.child.ChildBuild;
import dev.hashmark.maven.child.ChildRole;
import dev.hashmark.maven.child.ExportedJob;
import dev.hashmark.maven.child.MavenCommand;
import dev.hashmark.maven.child.Outbox;
import dev.hashmark.maven.pom.PluginSetup;
import dev.hashmark.maven.pom.ProjectRoots;
import dev.hashmark.run.job.Workers;
import dev.hashmark.variant.Build;
import dev.hashmark.variant.ParsedSources;
import dev.hashmark.variant.Variant;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/**
 * Maven's {@code check}. A child Maven runs {@code test-compile} for each variant, so the verdict
 * is the real build's. The sources are also rendered here with the settings that the child used, to
 * lead its errors back to them and to find the branches that no variant takes.
 */
public final class BuildCheck {
  private final Modules modules;
  private final Consumer<String> progress;

  /** The checks of the modules, by their keys. */
  private final Map<String, Checker> checkers = new LinkedHashMap<>();

  /** For each variant whose build stopped early, the executions that it got to. */
  private final List<Set<String>> unfinished = new ArrayList<>();

  private final Set<String> executions = new HashSet<>();
  private final Set<String> rendered = new HashSet<>();
  private final Messages messages = new Messages();

  private final Solver solver;

  private final boolean derive;
  private final int threads;

  /**
   * With {@code derive}, it adds variants until every branch is taken. It builds up to {@code
   * threads} of them at once.
   */
  public BuildCheck(
      Modules modules, boolean derive, Solver solver, int threads, Consumer<String> progress) {
    this.threads = threads;
    this.modules = modules;
    this.solver = solver;
    this.derive = derive;
    this.progress = progress;
  }

  /**
   * Checks one variant, or all.
   *
   * @param reportFile where a module's HTML report goes
   */
  public Report run(@Nullable String picked, Function<MavenProject, Path> reportFile) {
    try (VariantSettings settings = new VariantSettings(modules)) {
      return run(picked, reportFile, settings);
    }
  }

  private Report run(
      @Nullable String picked, Function<MavenProject, Path> reportFile, VariantSettings settings) {
    List<String> names = picked == null ? modules.variantNames() : modules.known(List.of(picked));
    Derivation derivation = derive ? derive(settings.builds(picked, "")) : null;
    boolean plainLacksValues =
        derivation != null && derivation.usableBases().isEmpty() && !derivation.byName().isEmpty();
    List<String> labels =
        new ArrayList<>(
            !names.isEmpty() || plainLacksValues ? names : List.of(Variant.DEFAULT.name()));
    modules
        .projects()
        .forEach(project -> checkers.put(PluginSetup.key(project), checkerFor(project, labels)));
    List<CheckBuilds.Request> requests = new ArrayList<>();
    labels.forEach(
        label ->
            requests.add(new CheckBuilds.Request(names.isEmpty() ? "" : label, label, List.of())));
    if (derivation != null) {
      derivation
          .byName()
          .forEach(
              (label, derived) -> {
                labels.add(label);
                requests.add(addDerived(label, derived));
              });
    }
    new CheckBuilds(
            modules,
            settings,
            derive ? List.of("-D" + ChildRole.DERIVES, "test-compile") : List.of("test-compile"),
            threads,
            progress)
        .run(requests, this::take);
    if (picked == null) {
      Workers.onDeepStack(
          () -> messages.attempt("", () -> warnOfUnreached(names, !derive && names.isEmpty())));
    }
    for (MavenProject project : modules.projects()) {
      Checker checker = checker(project);
      checker.messages().forEach(message -> messages.add(modules.relative(project, message)));
      if (!project.getPackaging().equals("pom")
          && (PluginSetup.of(project).isUsed() || modules.projects().size() == 1)) {
        checker.writeReport(reportFile.apply(project));
        messages.add(
            Diagnostic.info("Report: " + modules.folders().name(reportFile.apply(project))));
      }
    }
    messages.add(
        Diagnostic.info(
            "Each variant was built up to test-compile, in all its languages. That leaves out running the tests and packaging, which mvn jcp:matrix does."));
    return new Report(messages.list(), Checker.summary(labels));
  }

  private Derivation derive(List<Build> builds) {
    return Workers.onDeepStack(
        () ->
            new Derivation(
                new Analysis(
                    Base.of(builds, new ParsedSources.Parser(), new Messages()), null, solver),
                new MavenInputs(modules),
                true));
  }

  private CheckBuilds.Request addDerived(String label, Derived derived) {
    MavenInputs inputs = new MavenInputs(modules);
    checkers.values().forEach(checker -> checker.addDerived(label, derived, inputs.flags(derived)));
    return new CheckBuilds.Request(
        derived.base().declared() ? derived.base().variant().name() : "",
        label,
        inputs.options(derived));
  }

  private Checker checkerFor(MavenProject project, List<String> names) {
    List<Variant> declared = Modules.declaredBy(project);
    List<Variant> variants =
        declared.isEmpty()
            ? names.stream().map(Variant::named).toList()
            : declared.stream().filter(variant -> names.contains(variant.name())).toList();
    return new Checker(
        project.getBasedir().toPath(), variants, new ProjectRoots(project, false)::isBuilt);
  }

  private Checker checker(MavenProject project) {
    return requireNonNull(checkers.get(PluginSetup.key(project)));
  }

  private void take(CheckBuilds.Request request, SurveyedBuild build) {
    ChildBuild.Ending ending = build.ending();
    List<MavenProject> projects = modules.of(request.variant());
    Workers.onDeepStack(
        () ->
            messages.attempt("", () -> projects.forEach(project -> take(request, build, project))));
    if (!ending.succeeded()) {
      explainFailure(request.variant(), request.label(), projects, ending, build.outputs());
    }
    Set<String> reached =
        ending.all(ExportedJob.class).stream()
            .map(job -> job.module() + job.execution())
            .collect(Collectors.toSet());
    executions.addAll(reached);
    if (!ending.succeeded()) {
      unfinished.add(reached);
    }
  }

  private void take(CheckBuilds.Request request, SurveyedBuild build, MavenProject project) {
    Checker checker = checker(project);
    String label = request.label();
    for (SurveyedBuild.Execution execution : build.executions()) {
      ExportedJob job = execution.exported();
      if (job.module().equals(PluginSetup.key(project))) {
        String taken =
            request.options().isEmpty() && checker.has(job.variant()) ? job.variant() : label;
        rendered.add(taken);
        execution.survey().ifPresent(survey -> checker.add(taken, survey));
        execution.mistakes().forEach(mistake -> checker.add(label, Finding.of(mistake)));
      }
    }
    build
        .ending()
        .all(Outbox.Warnings.class, project)
        .forEach(
            letter ->
                letter.messages().forEach(warning -> checker.add(label, Finding.of(warning))));
  }

  private void explainFailure(
      String variant,
      String label,
      List<MavenProject> projects,
      ChildBuild.Ending ending,
      JavaOutputs outputs) {
    for (CompilerMessage error :
        ending.log().compilerErrors(MavenCommand.rootOf(modules.session()))) {
      MavenProject project =
          projects.stream()
              .filter(
                  each ->
                      RealPaths.of(error.file())
                          .startsWith(RealPaths.of(each.getBasedir().toPath())))
              .max(Comparator.comparingInt(each -> each.getBasedir().getPath().length()))
              .orElse(projects.get(0));
      if (Files.isRegularFile(error.file())) {
        checker(project).add(label, outputs.locate(error, new ProjectRoots(project, false)::read));
      }
    }
    if (projects.stream().noneMatch(project -> checker(project).hasErrors(label))) {
      Diagnostic failure =
          Diagnostic.error(
              "",
              "the build fails\n" + ending.log().errors(),
              "for the whole log, run mvn test-compile"
                  + (variant.isEmpty() ? "" : " -Djcp.variant=" + variant));
      checker(projects.get(projects.size() - 1))
          .add(label, outputs.hideSecrets(Finding.of(failure)));
    }
  }

  private void warnOfUnreached(List<String> names, boolean onlyCount) {
    // What a variant would have reached is known only if all its executions ran without errors.
    if (executions.isEmpty()
        || !unfinished.stream().allMatch(executions::equals)
        || !checkers.values().stream().allMatch(Checker::allRendered)) {
      return;
    }
    for (String name : names) {
      if (!rendered.contains(name)) {
        messages.add(
            Diagnostic.warning(
                "",
                "no execution builds the variant "
                    + Problem.quote(name)
                    + ", so it is never checked",
                "each names its own <variant>; remove that element from one"));
      }
    }
    Set<String> read = new HashSet<>();
    checkers.values().forEach(checker -> read.addAll(checker.readVariables()));
    // Modules share their variants, and a variable may be meant for one that was not checked.
    boolean sawAll =
        unfinished.isEmpty()
            ? checkers.size() == modules.session().getAllProjects().size()
            : modules.session().getAllProjects().size() == 1;
    for (Checker checker : checkers.values()) {
      checker.warnOfUntakenBranches(solver, onlyCount);
      if (sawAll) {
        checker.warnOfUnreadVariables(read);
      }
    }
  }
}
