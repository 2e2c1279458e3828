package dev.hashmark.check;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Messages;
import dev.hashmark.job.Job;
import dev.hashmark.job.RenderedSources;
import dev.hashmark.variant.Liveness;
import dev.hashmark.variant.ParsedSources;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What a check learns from rendering one job in memory. It holds none of the outputs, so that those
 * of many variants can be kept.
 *
 * @param general the messages about the settings and the files, which hold for any variant
 * @param ofRendering the messages of the two passes
 * @param variables the globals that any file read
 */
record Survey(
    ParsedSources sources,
    Liveness live,
    List<Diagnostic> general,
    List<Diagnostic> ofRendering,
    Set<String> variables,
    int javaFiles) {

  /** Renders a job. Its files are added to {@code outputs}. */
  static Survey of(Job job, ParsedSources.Parser parser, VariantOutputs outputs) {
    Messages general = new Messages();
    job.recoverSources(general);
    ParsedSources sources = parser.parse(job, general);
    Liveness live = new Liveness();
    RenderedSources rendered = sources.render(live);

    return new Survey(
        sources,
        live,
        general.list(),
        rendered.messages(),
        rendered.variables(),
        outputs.add(sources, rendered));
  }

  private List<Diagnostic> messages() {
    return Stream.concat(general.stream(), ofRendering.stream()).toList();
  }

  /** Whether it has an error, or a warning under {@code failOnWarning}. */
  boolean failsABuild() {
    Messages all = new Messages();
    all.addAll(messages());
    all.failIfWarned(sources.job().policy().failOnWarning());
    return all.hasErrors();
  }

  boolean failed() {
    return messages().stream().anyMatch(Diagnostic::isError);
  }
}
