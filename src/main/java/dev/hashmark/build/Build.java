package dev.hashmark.build;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Failure;
import dev.hashmark.diagnostic.Position;
import dev.hashmark.diagnostic.Problem;
import dev.hashmark.io.FolderLock;
import dev.hashmark.io.SafeFiles;
import dev.hashmark.io.Stamp;
import dev.hashmark.render.Globals;
import dev.hashmark.state.Entry;
import dev.hashmark.state.StateStore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One run over a tree, from the listing to the saved state. */
public final class Build {
  private final Job job;
  private final Folders folders;
  private final Progress progress;
  private final Messages messages = new Messages();
  private final long started = Stamp.now();

  private Build(Job job, Progress progress) {
    this.job = job;
    this.folders = job.folders();
    this.progress = progress;
  }

  /** Runs a job. Mistakes and faults of the file system are in the outcome's messages. */
  public static Outcome run(Job job, Progress progress) {
    return Workers.onDeepStack(new Build(job, progress)::run);
  }

  private Outcome run() {
    messages.addAll(job.preface().messages());
    try {
      if (job.policy().clearTarget()) {
        new Boundaries(folders, List.of()).checkClearable();
      }
      return job.policy().dryRun() ? process(null) : locked();
    } catch (IOException e) {
      messages.add(Problem.io("write to", folders.name(folders.target()), e).at(Position.NOWHERE));
    } catch (Problem | Failure | InvalidPathException | OutOfMemoryError | StackOverflowError e) {
      messages.add(Failure.describe(e, Position.NOWHERE));
    }
    return Outcome.stopped(messages);
  }

  private Outcome locked() throws IOException {
    Path own = folders.target().resolve(SafeFiles.OWN);
    Stamp found = Stamp.orNone(own, NOFOLLOW_LINKS);
    if (found.exists() && !found.isFolder()) {
      Files.delete(own);
    }
    FolderLock lock = FolderLock.acquire(own, () -> progress.waiting(folders.target()));
    try (lock) {
      Path drafts = own.resolve("drafts");
      try {
        return process(drafts);
      } finally {
        SafeFiles.delete(drafts);
      }
    }
  }

  /** With null for {@code drafts}, nothing is written. */
  private Outcome process(@Nullable Path drafts) throws IOException {
    Listing listing = Listing.of(job, messages);
    if (messages.hasErrors()) {
      return Outcome.stopped(messages);
    }
    Boundaries boundaries = new Boundaries(folders, listing.linked());
    if (boundaries.isInPlace()) {
      messages.add(
          Diagnostic.warning(
              folders.name(folders.target()),
              "the target is a source folder, so its files are rewritten in place",
              ""));
    }
    StateStore store = drafts == null || boundaries.isInPlace() ? null : store();
    SourceReader reader = job.newReader();
    History history = new History(job, reader, store == null ? List.of() : store.load());
    Sweeper sweeper = new Sweeper(job, history, boundaries, messages);
    if (drafts != null && job.policy().clearTarget()) {
      boundaries.checkClearable();
      sweeper.clear(listing.files());
    }

    Passes passes =
        new Passes(
            job,
            new Producer(job, reader, history, new Stage(job, drafts), boundaries),
            listing.files(),
            progress);
    Globals globals = passes.first(messages);
    // After a failed first pass the globals are wrong, so the second only looks for more errors.
    boolean writes = drafts != null && !messages.hasErrors();
    job.extensions().started();
    List<Product> products = passes.second(globals, messages);
    Set<Path> opened = opened(passes, products);
    boundaries.protect(opened);

    Publisher publisher = new Publisher(job, boundaries, messages);
    products.replaceAll(publisher::accept);
    if (writes) {
      messages.attempt("", () -> publish(publisher, sweeper, products, history, store));
    }
    messages.attempt("", () -> job.extensions().finished(messages.firstError()));
    if (job.policy().verbose()) {
      explain(products, sweeper.removed());
    }
    return new Outcome(
        messages.list(),
        count(products, listing),
        listing.files(),
        opened,
        publisher.paths(),
        publisher.written(),
        sweeper.removed());
  }

  private @Nullable StateStore store() {
    Job.Execution execution = job.policy().execution();
    Path folder =
        execution == null ? folders.target().resolve(SafeFiles.OWN) : execution.stateFolder();
    return job.policy().keepState() ? new StateStore(folder) : null;
  }

  private Set<Path> opened(Passes passes, List<Product> products) {
    Set<Path> opened = new HashSet<>(job.preface().files());
    opened.addAll(passes.openedInFirstPass());
    for (Product product : products) {
      Entry entry = product.entry();
      for (int i = 0; entry != null && i < entry.opened().size(); i++) {
        opened.add(Path.of(entry.opened().get(i).path()));
      }
    }
    return opened;
  }

  private void publish(
      Publisher publisher,
      Sweeper sweeper,
      List<Product> products,
      History history,
      @Nullable StateStore store) {
    List<Entry> claims = store == null ? List.of() : publisher.claims();
    if (store != null && !claims.isEmpty()) {
      store.announce(claims);
    }
    // Stale files go first, as one may stand where a folder is now needed.
    List<Entry> others = sweeper.sweep(products, publisher.paths());
    List<Entry> entries = new ArrayList<>(publisher.publish());
    entries.addAll(others);
    if (store != null && !isSame(entries, history.entries())) {
      store.save(entries, started);
    }
  }

  /** An entry that still holds is the very object that was loaded. */
  @SuppressWarnings("ReferenceEquality")
  private static boolean isSame(List<Entry> entries, List<Entry> saved) {
    boolean same = entries.size() == saved.size();
    for (int i = 0; same && i < entries.size(); i++) {
      same = entries.get(i) == saved.get(i);
    }
    return same;
  }

  private void explain(List<Product> products, List<Path> removed) {
    for (Product product : products) {
      String done = product.file().processed() ? "rendered, because " : "copied, because ";
      String fate =
          product.failed()
              ? "failed"
              : product.isExcluded()
                  ? "excluded"
                  : product.isUpToDate() ? "up to date" : done + product.reason();
      messages.add(Diagnostic.detail(folders.name(product.file().path()) + ": " + fate));
    }
    for (Path path : removed) {
      messages.add(
          Diagnostic.detail(folders.name(path) + ": removed, because no source gives it any more"));
    }
  }

  private static Outcome.Counts count(List<Product> products, Listing listing) {
    int processed = 0;
    int excluded = 0;
    int upToDate = 0;
    for (Product product : products) {
      excluded += product.isExcluded() ? 1 : 0;
      processed += product.file().processed() && !product.isExcluded() ? 1 : 0;
      upToDate += product.isUpToDate() ? 1 : 0;
    }
    return new Outcome.Counts(
        processed, products.size() - processed - excluded, excluded + listing.leftOut(), upToDate);
  }
}
