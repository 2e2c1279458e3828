package dev.hashmark.variant;

import dev.hashmark.diagnostic.Messages;
import dev.hashmark.program.Program;
import dev.hashmark.render.ledger.Observer;
import dev.hashmark.run.job.Job;
import dev.hashmark.run.job.SourceReader;
import dev.hashmark.run.passes.RenderedSources;
import dev.hashmark.run.select.Listing;
import dev.hashmark.run.select.SourceFile;
import java.util.Map;
import java.util.TreeMap;

/** The sources of a run, parsed once for all variants. */
public record ParsedSources(
    Job job, SourceReader reader, Listing listing, Map<SourceFile, Program> programs) {
  public static ParsedSources of(Job job, Messages messages) {
    messages.addAll(job.settingsLog().messages());
    SourceReader reader = job.newReader();
    Listing listing = Listing.of(job, messages);
    Map<SourceFile, Program> programs = new TreeMap<>();
    for (SourceFile file : listing.files()) {
      if (file.processed()) {
        messages.attempt(
            reader.name(file.path()), () -> programs.put(file, reader.program(file.path())));
      }
    }
    return new ParsedSources(job, reader, listing, programs);
  }

  /** {@code variant} is a job that differs from the parsed one only in its variables. */
  public RenderedSources render(Job variant, Observer observer) {
    return RenderedSources.of(variant.engine(reader), programs, variant.globals(), observer);
  }
}
