package dev.hashmark.rewrite;

import dev.hashmark.job.ParsedSources;
import dev.hashmark.job.SourceReader;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Shows sources as they would be after some revisions. Nothing is written. */
final class RevisedSources {
  private final Set<Path> changed = new HashSet<>();
  private final Map<Path, String> texts = new HashMap<>();
  private final Map<SourceReader, SourceReader> readers = new HashMap<>();

  RevisedSources(Collection<Revision> revisions) {
    for (Revision revision : revisions) {
      if (revision.changesFile()) {
        Path file = revision.source().path();
        changed.add(file);
        Optional.ofNullable(revision.text()).ifPresent(text -> texts.put(file, text));
      }
    }
  }

  /** The files that get a new text, or are deleted. */
  Set<Path> changed() {
    return changed;
  }

  boolean isDeleted(Path file) {
    return changed.contains(file) && !texts.containsKey(file);
  }

  Optional<String> newText(Path file) {
    return Optional.ofNullable(texts.get(file));
  }

  ParsedSources of(ParsedSources before) {
    return before
        .only(file -> !isDeleted(file.path()))
        .readBy(readers.computeIfAbsent(before.reader(), reader -> reader.edited(texts)));
  }
}
