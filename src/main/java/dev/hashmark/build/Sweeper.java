package dev.hashmark.build;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Problem;
import dev.hashmark.io.RealPaths;
import dev.hashmark.io.SafeFiles;
import dev.hashmark.io.Stamp;
import dev.hashmark.state.Entry;
import dev.hashmark.state.Seen;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Removes from the target what no longer belongs there, and keeps track of what may stay. */
final class Sweeper {
  private final Job job;
  private final Path target;
  private final History history;
  private final Boundaries boundaries;
  private final Messages messages;
  private final List<Path> removed = new ArrayList<>();

  Sweeper(Job job, History history, Boundaries boundaries, Messages messages) {
    this.job = job;
    this.target = job.folders().target();
    this.history = history;
    this.boundaries = boundaries;
    this.messages = messages;
  }

  List<Path> removed() {
    return removed;
  }

  /**
   * Empties the target, but for outputs that this run may well give again. {@link #sweep} sees to
   * those.
   */
  void clear(List<SourceFile> files) {
    Set<Path> spared = new HashSet<>();
    for (SourceFile file : files) {
      Entry entry = history.find(file);
      for (Seen output : entry == null ? List.<Seen>of() : entry.outputs()) {
        spared.add(target.resolve(output.path()));
      }
    }
    clear(target, spared);
  }

  private void clear(Path folder, Set<Path> spared) {
    Path current = folder;
    try {
      for (Path child : SafeFiles.children(folder)) {
        current = child;
        Stamp stamp = Stamp.of(child, NOFOLLOW_LINKS);
        if (!stamp.isFolder() && !(stamp.isFile() && spared.contains(child))) {
          Files.delete(child);
        } else if (stamp.isFolder() && !child.equals(target.resolve(SafeFiles.OWN))) {
          clear(child, spared);
          SafeFiles.deleteIfEmpty(child);
        }
      }
    } catch (IOException e) {
      throw Problem.io("delete", job.folders().name(current), e);
    }
  }

  /**
   * Removes stale outputs, and returns the earlier entries that must still be remembered.
   *
   * @param produced the paths of this run's outputs
   */
  List<Entry> sweep(List<Product> products, Set<String> produced) {
    List<Entry> kept = new ArrayList<>();
    List<Entry> stale = new ArrayList<>();
    Map<String, Product> bySource = new HashMap<>();
    for (Entry old : history.entries()) {
      List<Seen> left = without(old.outputs(), produced);
      if (left.isEmpty()) {
        continue;
      } else if (bySource.isEmpty()) {
        products.forEach(
            product ->
                bySource.put(product.file().root() + "/" + product.file().relative(), product));
      }
      int root = history.rootOf(old);
      Product now = bySource.get(root + "/" + old.source().path());
      if (isStale(old, root, now)) {
        stale.add(old.claiming(left));
      } else {
        kept.add(now == null && left.size() == old.outputs().size() ? old : old.claiming(left));
      }
    }
    Set<String> claimed = new HashSet<>();
    for (Entry entry : kept) {
      entry.outputs().forEach(output -> claimed.add(output.path()));
    }
    remove(stale, claimed, kept);
    return kept;
  }

  /** Outside Maven, runs with other sources or variables may share the target. */
  private boolean isStale(Entry old, int root, @Nullable Product now) {
    Job.Execution execution = job.policy().execution();
    if (now != null && now.failed()) {
      return false;
    } else if (job.policy().clearTarget()
        || (execution != null && execution.owns(old.setup().owner()))) {
      return true;
    } else if (now == null || execution != null) {
      return root >= 0
          && !Files.isRegularFile(job.folders().sources().get(root).resolve(old.source().path()));
    }
    Entry entry = now.entry();
    return entry == null
        || entry.source().hash() != old.source().hash()
        || entry.setup().given() == old.setup().given();
  }

  private void remove(List<Entry> stale, Set<String> claimed, List<Entry> kept) {
    Set<String> edited = new TreeSet<>();
    for (Entry entry : stale) {
      for (Seen output : without(entry.outputs(), claimed)) {
        Path path = target.resolve(output.path());
        Stamp stamp = Stamp.orNone(path, NOFOLLOW_LINKS);
        if (!stamp.isFile() || !boundaries.mayDelete(output.path())) {
          continue;
        }
        if (!job.policy().clearTarget() && !History.hasBytes(output, path, stamp)) {
          edited.add(output.path());
        } else if (messages.attempt("", () -> delete(path))) {
          edited.remove(output.path());
        } else {
          kept.add(entry.claiming(List.of(output)));
        }
      }
    }
    for (String path : edited) {
      String name = job.folders().name(target.resolve(path));
      messages.add(
          Diagnostic.warning(
              name,
              "no source gives this file any more, but it was edited, so it is kept",
              "delete it if it is not wanted"));
    }
  }

  private void delete(Path path) {
    try {
      Files.delete(path);
    } catch (IOException e) {
      throw Problem.io("delete", job.folders().name(path), e);
    }
    removed.add(path);
    Path folder = RealPaths.parent(path);
    while (!folder.equals(target) && SafeFiles.deleteIfEmpty(folder)) {
      folder = RealPaths.parent(folder);
    }
  }

  private static List<Seen> without(List<Seen> outputs, Set<String> paths) {
    List<Seen> left = new ArrayList<>(0);
    for (int i = 0; i < outputs.size(); i++) {
      if (!paths.contains(outputs.get(i).path())) {
        left.add(outputs.get(i));
      }
    }
    return left;
  }
}
