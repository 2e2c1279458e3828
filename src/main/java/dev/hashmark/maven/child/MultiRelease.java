package dev.hashmark.maven.child;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Failure;
import dev.hashmark.diagnostic.Messages;
import dev.hashmark.diagnostic.Problem;
import dev.hashmark.diagnostic.Report;
import dev.hashmark.maven.pom.BuildDirectory;
import dev.hashmark.maven.pom.CompilerLevel;
import dev.hashmark.maven.pom.JarManifest;
import dev.hashmark.maven.pom.PluginSetup;
import dev.hashmark.variant.Variant;
import dev.hashmark.variant.Variants;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Consumer;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.project.MavenProject;

/**
 * Has a child Maven compile each variant of a higher level, and adds the classes that differ to a
 * module's own.
 */
public final class MultiRelease {
  private static final int FIRST_VERSIONED = 9;
  private static final String FOLDER = BuildDirectory.OWN + "/releases/";

  private final MavenSession session;
  private final MavenProject project;
  private final Consumer<String> progress;
  private final Messages messages = new Messages();

  public MultiRelease(MavenSession session, MavenProject project, Consumer<String> progress) {
    this.session = session;
    this.project = project;
    this.progress = progress;
  }

  public Report run(Variants variants) {
    CompilerLevel level = new CompilerLevel(project, session.getUserProperties());
    List<Variant> higher = level.above(variants.current(), variants.all());
    check(variants, higher, level);
    Path classes =
        project.getBasedir().toPath().resolve(project.getBuild().getOutputDirectory()).normalize();
    VersionedClasses versioned =
        new VersionedClasses(
            classes, new BuildDirectory(project).path().resolve(FOLDER + "written"));
    StringJoiner summary =
        new StringJoiner(", ", "Versioned classes: ", "")
            .setEmptyValue("No variant has a higher release than " + variants.current().name());
    Variant below = variants.current();
    Path classesBelow = classes;
    for (Variant variant : higher) {
      Path compiled = compile(variant);
      int count =
          versioned.add(
              variant.release().orElseThrow(),
              compiled,
              recompile(below, variant.release().orElseThrow()).orElse(classesBelow));
      summary.add(count + " for Java " + variant.release().orElseThrow());
      below = variant;
      classesBelow = compiled;
    }
    versioned.publish();
    String objections = higher.isEmpty() ? "" : versioned.validate();
    if (!objections.isEmpty()) {
      messages.add(
          Diagnostic.error(
              "",
              "the variants do not make a valid multi-release jar:\n" + objections,
              "all levels must have the same public classes and members; make what differs package-private"));
    }
    return new Report(messages.list(), summary.toString());
  }

  private void check(Variants variants, List<Variant> higher, CompilerLevel level) {
    if (variants.all().stream().allMatch(variant -> variant.release().isEmpty())) {
      throw new Problem("multiRelease needs variants that have a <release>");
    } else if (variants.current().release().isEmpty() && level.current().isEmpty()) {
      throw variants
          .current()
          .mistake(
              "release",
              "it is missing, and the pom sets no level either",
              "give the lowest level that the jar is for");
    }
    for (int i = 0; i < higher.size(); i++) {
      Variant variant = higher.get(i);
      if (variant.release().orElseThrow() < FIRST_VERSIONED) {
        throw variant.mistake(
            "release",
            "a multi-release jar has no folder for a level below " + FIRST_VERSIONED,
            "");
      } else if (i > 0 && higher.get(i - 1).release().equals(variant.release())) {
        throw variant.mistake(
            "release",
            "the variant "
                + Problem.quote(higher.get(i - 1).name())
                + " has the same, and a jar has one folder for each level",
            "");
      } else if (!PluginSetup.of(project).isExtension()
          && level.overridingElement(variant.release().orElseThrow()).isPresent()) {
        throw variant.mistake(
            "release",
            "it cannot be applied, because the compiler plugin's configuration sets the level",
            PluginSetup.ADD_EXTENSION);
      } else if (level.overridingFlag(variant.release().orElseThrow()).isPresent()) {
        throw variant.mistake(
            "release",
            "it cannot be applied, because "
                + level.overridingFlag(variant.release().orElseThrow()).get()
                + " sets the level of all variants",
            "");
      }
    }
    JarManifest manifest = new JarManifest(project);
    if (!higher.isEmpty() && !manifest.isWritten()) {
      messages.add(
          Diagnostic.warning(
              "",
              "the jar plugin does not package this module, so Hashmark cannot mark it as multi-release",
              "put Multi-Release: true into its manifest"));
    } else if (!higher.isEmpty() && !manifest.willBeMultiRelease()) {
      throw new Problem(
          "the jar's manifest would lack Multi-Release: true", PluginSetup.ADD_EXTENSION);
    }
  }

  private Path compile(Variant variant) {
    progress.accept(
        "Compiling the variant "
            + Diagnostic.printable(variant.name())
            + " for Java "
            + variant.release().orElseThrow());
    ChildOutcome outcome = build(variant, variant.release().orElseThrow().toString(), "");
    Optional<Diagnostic> error =
        outcome.succeeded()
            ? Modules.wrongVariant(variant.name(), outcome, List.of(project))
            : Optional.of(
                Modules.failure(
                    variant.name(),
                    outcome,
                    "mvn jcp:check shows a compiler's errors at the lines of the sources"));
    if (error.isPresent()) {
      throw new Failure(error.get());
    }
    messages.addAll(outcome.warnings(project));
    return classesOf(outcome);
  }

  /**
   * The classes of a variant, compiled for a higher level than its own. Classes of two levels never
   * have the same bytes, so only these show which ones differ in their code, be it by an inlined
   * constant. If the variant does not compile there, all classes count as different.
   */
  private Optional<Path> recompile(Variant variant, int release) {
    ChildOutcome outcome = build(variant, release + "-below", Integer.toString(release));
    if (!outcome.succeeded()) {
      messages.add(
          Diagnostic.info(
              "The variant "
                  + variant.name()
                  + " does not compile for Java "
                  + release
                  + ", so that level gets all classes"));
    }
    return outcome.succeeded() ? Optional.of(classesOf(outcome)) : Optional.empty();
  }

  private ChildOutcome build(Variant variant, String folder, String compilerRelease) {
    return new ChildBuild(
            ChildRole.Purpose.MULTI_RELEASE,
            variant.name(),
            FOLDER + folder,
            List.of(project),
            List.of("process-classes"),
            compilerRelease)
        .run(session, new BuildDirectory(project).path().resolve(FOLDER + folder + ".log"));
  }

  private Path classesOf(ChildOutcome outcome) {
    return Path.of(outcome.all(BuiltModule.class, project).get(0).classes());
  }
}
