package dev.hashmark.maven.child;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Report;
import dev.hashmark.maven.pom.PluginSetup;
import dev.hashmark.maven.pom.PomElement;
import dev.hashmark.maven.pom.ProjectNote;
import dev.hashmark.settings.Flag;
import dev.hashmark.variant.Variants;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.project.MavenProject;

/**
 * The variants with coordinates of their own, in a build that publishes and has {@code matrix}
 * bound to a phase. Each is built for all modules at once, just before the current variant is
 * published.
 */
public record BoundMatrix(MavenSession session, PublishingGoals goals) {
  /** The modules that have the goal bound, and the siblings that those need. */
  public List<MavenProject> projects() {
    Set<String> keys = new HashSet<>();
    for (MavenProject project : session.getProjects()) {
      if (configuration(project).isPresent()) {
        keys.add(PluginSetup.key(project));
        needs(project, keys);
      }
    }
    return session.getProjects().stream()
        .filter(project -> keys.contains(PluginSetup.key(project)))
        .toList();
  }

  /** The session's graph is from before the variant was applied. */
  private void needs(MavenProject project, Set<String> keys) {
    for (MavenProject other : session.getProjects()) {
      boolean needed =
          other.equals(project.getParent())
              || project.getDependencies().stream()
                  .anyMatch(
                      each ->
                          each.getGroupId().equals(other.getGroupId())
                              && each.getArtifactId().equals(other.getArtifactId()));
      if (needed && keys.add(PluginSetup.key(other))) {
        needs(other, keys);
      }
    }
  }

  private Optional<PomElement> configuration(MavenProject project) {
    return PluginSetup.of(project).executionsOf("matrix").stream()
        .filter(
            each ->
                ProjectNote.APPLIED_VARIANT.isSet(project)
                    && (goals.deploys() || !"deploy".equals(each.getPhase())))
        .map(each -> PomElement.of(each.getConfiguration()))
        .findFirst();
  }

  /** A parameter of the goal, for each module that has it bound. */
  private Stream<String> parameter(String name, String property) {
    return session.getProjects().stream()
        .flatMap(
            project ->
                configuration(project).stream()
                    .map(
                        configuration ->
                            requireNonNullElse(
                                configuration.text(name),
                                requireNonNullElse(
                                    VariantChoice.property(property, session, project), ""))));
  }

  public static String currentVariant(MavenSession session, MavenProject project) {
    PluginSetup setup = PluginSetup.of(project);
    return new Variants(setup.variants(), VariantChoice.askedOf(setup, session)).current().name();
  }

  /** Notes in each module which variants a child is to publish it for, and returns the warnings. */
  public List<Diagnostic> plan() {
    Modules modules = new Modules(session, projects());
    Set<String> names = new LinkedHashSet<>();
    modules.projects().stream()
        .filter(project -> configuration(project).isPresent())
        .limit(1)
        .forEach(project -> names.add(currentVariant(session, project)));
    parameter("only", "jcp.variants")
        .forEach(
            only ->
                names.addAll(
                    only.isBlank()
                        ? modules.variantNames()
                        : modules.known(Flag.split(only, ","))));
    PublishingPlan plan =
        PublishingPlan.of(modules, List.copyOf(names), true, PublishingGoals.of(childGoals()));
    for (MavenProject project : modules.projects()) {
      ProjectNote.PUBLISHED_BY_CHILDREN.setItems(
          project,
          names.stream()
              .skip(1)
              .filter(name -> !ProjectNote.APPLIED_VARIANT.is(project, name))
              .filter(
                  name ->
                      requireNonNull(plan.modules().get(name)).contains(PluginSetup.key(project)))
              .toList());
    }
    return plan.warnings();
  }

  /** Builds the variants that {@link #plan} has noted, and publishes them if all pass. */
  public Report publish(Consumer<String> progress) {
    Map<String, Set<String>> published = new LinkedHashMap<>();
    for (MavenProject project : session.getProjects()) {
      for (String variant : ProjectNote.PUBLISHED_BY_CHILDREN.items(project)) {
        published.computeIfAbsent(variant, name -> new HashSet<>()).add(PluginSetup.key(project));
      }
    }
    if (published.isEmpty()) {
      return new Report("All variants are built");
    }
    boolean failOnWarning =
        parameter("failOnWarning", "jcp.failOnWarning").anyMatch(Boolean::parseBoolean);
    return new Matrix(new Modules(session, projects()), failOnWarning, progress)
        .run(
            List.copyOf(published.keySet()),
            childGoals(),
            new PublishingPlan(published, List.of()));
  }

  /** The publishing goals take the place of the phases that {@code matrix} is given. */
  private List<String> childGoals() {
    List<String> childGoals =
        new ArrayList<>(
            PublishingGoals.of(
                    Flag.split(
                        parameter("goals", "jcp.goals").findFirst().orElse(""),
                        Matrix.BETWEEN_GOALS))
                .before());
    if (goals.publishing().stream().anyMatch(goal -> !goal.contains(":"))) {
      childGoals.removeAll(List.of("compile", "test", "package", "verify"));
    } else if (childGoals.isEmpty()) {
      childGoals.add("verify");
    }
    childGoals.addAll(goals.publishing());
    return childGoals;
  }
}
