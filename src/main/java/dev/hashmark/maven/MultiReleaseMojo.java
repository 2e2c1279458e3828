package dev.hashmark.maven;

import dev.hashmark.diagnostic.Report;
import dev.hashmark.maven.child.ChildRole;
import dev.hashmark.maven.child.MultiRelease;
import dev.hashmark.maven.child.VariantChoice;
import dev.hashmark.maven.pom.PluginSetup;
import dev.hashmark.variant.Variants;
import java.util.List;
import javax.inject.Inject;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.codehaus.plexus.PlexusContainer;

/**
 * Makes the module's jar a multi-release jar. It has Maven compile each variant whose {@code
 * release} is higher than the current one's, and puts the classes that differ from the level below
 * into {@code META-INF/versions}.
 */
@Mojo(name = "multiRelease", defaultPhase = LifecyclePhase.PROCESS_CLASSES, threadSafe = true)
public final class MultiReleaseMojo extends ProjectMojo {
  @Inject private PlexusContainer container;

  @Override
  void start() throws MojoFailureException, MojoExecutionException {
    new CommandLineGoal(container, session, project, execution).runsAsBuild(List.of());
    super.start();
  }

  @Override
  Report run() {
    // A variant that matrix builds is packaged, and so needs its own versioned classes.
    if (project.getPackaging().equals("pom")
        || (ChildRole.current().isPresent() && !ChildRole.is(ChildRole.Purpose.MATRIX))) {
      return new Report(List.of(), "Skipped");
    }
    PluginSetup setup = PluginSetup.of(project);
    Variants variants =
        VariantChoice.of(
            setup.variants(), VariantChoice.askedOf(setup, session), session, project, text -> {});
    return new MultiRelease(session, project, getLog()::info).run(variants);
  }
}
