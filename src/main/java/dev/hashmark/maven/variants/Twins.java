package dev.hashmark.maven.variants;

import dev.hashmark.maven.child.ChildBuild;
import dev.hashmark.maven.child.ExportedJob;
import dev.hashmark.maven.child.Outbox;
import dev.hashmark.maven.child.VariantChoice;
import dev.hashmark.maven.pom.PluginSetup;
import dev.hashmark.variant.Variant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Profile;
import org.apache.maven.project.MavenProject;

/**
 * Finds variants whose builds must end alike, so that one child Maven serves them all. They differ
 * in nothing but variables, and those give the same outputs. Wherever a pom could tell them apart
 * in another way, none are twins.
 */
final class Twins {
  private final MavenSession session;
  private final boolean plain;

  Twins(MavenSession session) {
    this.session = session;
    this.plain = isPlain(session);
  }

  /** Whether two variants set the same for the build itself, in every module. */
  boolean buildAlike(String one, String other) {
    return plain
        && session.getAllProjects().stream()
            .allMatch(
                project ->
                    Modules.declaredBy(project).isEmpty()
                        || (declared(project, one).isPresent()
                            && withoutVariables(project, one)
                                .equals(withoutVariables(project, other))));
  }

  private static Optional<Variant> declared(MavenProject project, String name) {
    return Modules.declaredBy(project).stream()
        .filter(variant -> variant.name().equals(name))
        .findFirst();
  }

  private static Optional<List<Object>> withoutVariables(MavenProject project, String name) {
    return declared(project, name)
        .filter(variant -> variant.variables().values().stream().noneMatch(String::isBlank))
        .map(
            variant ->
                List.of(
                    variant.release(),
                    variant.sources(),
                    variant.excludeFolders(),
                    variant.properties(),
                    variant.profiles()));
  }

  /**
   * Whether nothing but the plugin looks at the variant's name, and each variant's variables are
   * just what the pom says.
   */
  private static boolean isPlain(MavenSession session) {
    for (MavenProject project : session.getAllProjects()) {
      PluginSetup setup = PluginSetup.of(project);
      if (setup.preprocessing().stream()
          .anyMatch(
              each ->
                  each.configuration().text("variant") != null
                      || !setup.ownVariables(each.execution().getId()).isEmpty()
                      || !each.configuration().child("variants").equals(setup.variantsElement()))) {
        return false;
      }
      for (MavenProject pom = project; pom != null; pom = pom.getParent()) {
        String text = PluginSetup.pomText(pom);
        int variants = text.indexOf("<variants");
        if (text.contains(VariantChoice.PROPERTY)
            || (variants >= 0
                && text.substring(variants, Math.max(variants, text.lastIndexOf("</variants>")))
                    .contains("${"))
            || asksForTheName(pom.getModel().getProfiles())
            || (pom.getFile() == null && PluginSetup.of(pom).isUsed())) {
          return false;
        }
      }
    }
    return !asksForTheName(session.getRequest().getProfiles());
  }

  private static boolean asksForTheName(List<Profile> profiles) {
    return profiles.stream()
        .map(Profile::getActivation)
        .anyMatch(
            when ->
                when != null
                    && when.getProperty() != null
                    && String.valueOf(when.getProperty().getName())
                        .endsWith(VariantChoice.PROPERTY));
  }

  /**
   * How a child would have ended for another variant that builds alike, if that gives the same
   * outputs.
   */
  ChildBuild.Ending asFor(String variant, ChildBuild.Ending ending) {
    Map<String, Variant> byModule = new HashMap<>();
    session
        .getAllProjects()
        .forEach(
            project ->
                declared(project, variant)
                    .ifPresent(found -> byModule.put(PluginSetup.key(project), found)));
    List<Outbox.Letter> letters =
        ending.letters().stream()
            .map(
                letter ->
                    letter instanceof ExportedJob job && byModule.containsKey(job.module())
                        ? job.forVariablesOf(byModule.get(job.module()))
                        : letter)
            // The child's warnings are mostly the renderer's, and each variant is rendered again.
            .filter(letter -> !(letter instanceof Outbox.Warnings))
            .toList();
    return new ChildBuild.Ending(ending.succeeded(), ending.log(), letters, ending.time());
  }
}
