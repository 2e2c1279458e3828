package dev.hashmark.variant;

import dev.hashmark.build.Job;
import dev.hashmark.build.Listing;
import dev.hashmark.build.Messages;
import dev.hashmark.build.SourceFile;
import dev.hashmark.build.SourceReader;
import dev.hashmark.build.TreeRendering;
import dev.hashmark.render.Observer;
import dev.hashmark.tree.Program;
import java.util.Map;
import java.util.TreeMap;

/** The sources of a run, parsed once for all variants. */
public record ParsedTree(
    Job job, SourceReader reader, Listing listing, Map<SourceFile, Program> programs) {
  public static ParsedTree of(Job job, Messages messages) {
    messages.addAll(job.preface().messages());
    SourceReader reader = job.newReader();
    Listing listing = Listing.of(job, messages);
    Map<SourceFile, Program> programs = new TreeMap<>();
    for (SourceFile file : listing.files()) {
      if (file.processed()) {
        messages.attempt(
            reader.name(file.path()), () -> programs.put(file, reader.program(file.path())));
      }
    }
    return new ParsedTree(job, reader, listing, programs);
  }

  /** {@code variant} is a job that differs from this tree's only in its variables. */
  public TreeRendering render(Job variant, Observer observer) {
    return TreeRendering.of(variant.engine(reader), programs, variant.globals(), observer);
  }
}
