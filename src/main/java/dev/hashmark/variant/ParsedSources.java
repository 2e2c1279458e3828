package dev.hashmark.variant;

import dev.hashmark.diagnostic.Messages;
import dev.hashmark.dialect.Syntax;
import dev.hashmark.job.Job;
import dev.hashmark.job.Listing;
import dev.hashmark.job.RenderedSources;
import dev.hashmark.job.SourceFile;
import dev.hashmark.job.SourceReader;
import dev.hashmark.program.Program;
import dev.hashmark.render.Observer;
import dev.hashmark.source.Encodings;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The source files of a job, parsed. */
public record ParsedSources(
    Job job, SourceReader reader, Listing listing, Map<SourceFile, Program> programs) {
  /**
   * Parses the sources of several jobs. Jobs that read files in the same way, as most variants do,
   * share one parse.
   */
  public static final class Parser {
    private record Reading(
        Path base, List<Path> folders, String dialect, Syntax syntax, Encodings encodings) {}

    private final Map<Reading, SourceReader> readers = new HashMap<>();

    public ParsedSources parse(Job job, Messages messages) {
      messages.addAll(job.settingsLog().messages());
      Reading reading =
          new Reading(
              job.folders().base(),
              job.folders().sources(),
              job.dialectName(),
              job.syntax(),
              job.encodings());
      SourceReader reader = readers.computeIfAbsent(reading, key -> job.newReader());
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
  }

  public RenderedSources render(Observer observer) {
    return RenderedSources.of(job.engine(reader), programs, job.globals(), observer);
  }
}
