package dev.hashmark.rewrite;

import static java.util.Objects.requireNonNull;

import dev.hashmark.diagnostic.Problem;
import dev.hashmark.job.RenderedSources;
import dev.hashmark.job.SourceFile;
import dev.hashmark.render.Output;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Renders sources as they are and as they would be after some revisions, and compares the outputs.
 * Where those differ, each changed file that the output was made from gets its next revision, which
 * changes less.
 */
final class Proof {
  private final List<Supplier<RenderedSources>> samples;
  private final Function<Output, String> comparedText;
  private final Map<Path, Revision> revisions = new TreeMap<>();
  private final Map<Path, Iterator<Supplier<Revision>>> fallbacks = new HashMap<>();

  /**
   * @param samples render the sources as they are, each with values whose outputs must not change
   * @param comparedText gives the text of an output that is compared, such as one with no repeated
   *     blank lines
   */
  Proof(List<Supplier<RenderedSources>> samples, Function<Output, String> comparedText) {
    this.samples = samples;
    this.comparedText = comparedText;
  }

  /**
   * Adds the revisions of one file, from the one that changes most. The last must change nothing.
   */
  void offer(List<Supplier<Revision>> choices) {
    Iterator<Supplier<Revision>> rest = choices.iterator();
    Revision first = rest.next().get();
    revisions.put(first.source().path(), first);
    fallbacks.put(first.source().path(), rest);
  }

  /** For each file, the first of its revisions under which no output changes. */
  Collection<Revision> settle() {
    for (Set<Path> filesAtFault = filesAtFault();
        !filesAtFault.isEmpty();
        filesAtFault = filesAtFault()) {
      for (Path file : filesAtFault) {
        String failed = requireNonNull(revisions.get(file)).text();
        Revision next;
        do {
          next = requireNonNull(fallbacks.get(file)).next().get();
        } while (Objects.equals(next.text(), failed));
        revisions.put(file, next);
      }
    }
    return revisions.values();
  }

  /** The changed files that went into an output which would differ. */
  private Set<Path> filesAtFault() {
    RevisedSources revised = new RevisedSources(revisions.values());
    Set<Path> changed = revised.changed();
    Set<Path> involved = new TreeSet<>();
    for (int i = 0; i < samples.size() && !changed.isEmpty(); i++) {
      RenderedSources before = samples.get(i).get();
      RenderedSources after = revised.of(before.sources()).render();
      for (SourceFile file : before.sources().programs().keySet()) {
        if (!before.rendering(file).isSameAs(after.rendering(file), comparedText)
            || before.errorOf(file).isPresent() != after.errorOf(file).isPresent()) {
          involved.add(file.path());
          involved.addAll(before.openedBy(file));
        }
      }
    }
    if (!involved.isEmpty() && Collections.disjoint(involved, changed)) {
      String name = revisions.values().iterator().next().reader().name(involved.iterator().next());
      throw new Problem(
          "the output of " + name + " would change, although that file does not",
          "no file was changed");
    }
    involved.retainAll(changed);
    return involved;
  }
}
