package dev.hashmark.rewrite;

import dev.hashmark.job.Job;
import dev.hashmark.job.RenderedSources;
import dev.hashmark.job.SourceFile;
import dev.hashmark.program.Program;
import dev.hashmark.render.LineForms;
import dev.hashmark.render.Observer;
import dev.hashmark.variant.Liveness;
import dev.hashmark.variant.ParsedSources;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * One way in which a build reads some sources: a job, for one variant. A switch must leave what
 * each view gives as it is.
 *
 * @param shown whether it belongs to the variant that is being switched to
 * @param live which lines it has live
 * @param rendered what it gives before the switch
 */
record View(ParsedSources sources, boolean shown, Liveness live, RenderedSources rendered) {
  static View of(ParsedSources sources, boolean shown) {
    Liveness live = new Liveness();
    return new View(sources, shown, live, sources.render(live));
  }

  Job job() {
    return sources.job();
  }

  Optional<LineForms> lineForms() {
    return job().dialect().lineForms(job().rendering());
  }

  /**
   * The files whose results would change if some files had these texts, and the files that those
   * read.
   */
  Set<Path> changedBy(Map<Path, String> texts) {
    EditedInputs inputs = new EditedInputs(sources.reader(), job().dialect(), texts);
    Map<SourceFile, Program> programs = new TreeMap<>(sources.programs());
    programs.replaceAll(
        (file, program) -> texts.containsKey(file.path()) ? inputs.program(file.path()) : program);
    RenderedSources after =
        RenderedSources.of(job().engine(inputs), programs, job().globals(), Observer.NONE);
    Set<Path> paths = new HashSet<>();
    for (SourceFile file : programs.keySet()) {
      if (!rendered.rendering(file).isSameAs(after.rendering(file))) {
        paths.add(file.path());
        paths.addAll(rendered.openedBy(file));
      }
    }
    return paths;
  }
}
