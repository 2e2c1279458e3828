package dev.hashmark.build;

import static java.util.Objects.requireNonNull;

import dev.hashmark.io.Bytes;
import dev.hashmark.render.Globals;
import dev.hashmark.render.Ledger;
import dev.hashmark.tree.Program;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Takes all files through both passes. Files are rendered side by side, ahead of their turn, and
 * then accepted in order; one whose reads an earlier file has changed is rendered again. So the
 * result is always that of one thread.
 */
final class Passes {
  /** Larger files are taken one at a time, so that memory does not grow with the threads. */
  private static final long LARGE = 4 << 20;

  private final Job job;
  private final Producer producer;
  private final List<SourceFile> files;
  private final Progress progress;
  private final Workers workers;
  private final GlobalPass first;
  private final @Nullable Product[] products;
  private final AtomicInteger done = new AtomicInteger();

  Passes(Job job, Producer producer, List<SourceFile> files, Progress progress) {
    this.job = job;
    this.producer = producer;
    this.files = files;
    this.progress = progress;
    this.workers = new Workers(job.policy().threads());
    this.first = new GlobalPass(producer.engine(), job.globals());
    this.products = new Product[files.size()];
  }

  /** Looks at every file and runs the first pass. Returns the globals after it. */
  Globals first(Messages messages) {
    boolean[] looked = new boolean[files.size()];
    workers.forEach(
        files.size(),
        (index, buffer) -> looked[index] = isSmall(index) && glance(index, buffer, false));
    for (int i = 0; i < files.size(); i++) {
      if (!looked[i]) {
        glance(i, Bytes.empty(), true);
      }
      Program program = producer.earlyProgram(files.get(i));
      if (program != null) {
        first.add(files.get(i), program);
      }
    }
    return first.finish(messages);
  }

  Set<Path> openedInFirstPass() {
    return first.collect(Ledger::files);
  }

  List<Product> second(Globals start, Messages messages) {
    List<Product> accepted = new ArrayList<>(files.size());
    Globals globals = start;
    int reach = workers.count();
    int aheadUntil = 0;
    for (int i = 0; i < files.size(); i++) {
      boolean ready = isReady(i, globals);
      if (!ready && i >= aheadUntil && workers.count() > 1) {
        reach = (int) Math.min(files.size(), 2L * reach);
        aheadUntil = Math.min(files.size(), i + reach);
        runAhead(i, aheadUntil, globals);
        ready = isReady(i, globals);
      }
      if (!ready) {
        reach = workers.count();
        produce(i, globals, Bytes.empty(), true);
      }
      Product product = requireNonNull(products[i]);
      messages.addAll(product.messages());
      globals = globals.with(product.changes());
      accepted.add(product);
    }
    return accepted;
  }

  private boolean isReady(int index, Globals globals) {
    if (products[index] == null && first.excludes(files.get(index))) {
      set(index, Product.excluded(files.get(index), globals));
    }
    return producer.holds(products[index], globals);
  }

  private void runAhead(int from, int to, Globals guess) {
    workers.forEach(
        to - from,
        (offset, buffer) -> {
          if (isSmall(from + offset) && !isReady(from + offset, guess)) {
            produce(from + offset, guess, buffer, false);
          }
        });
  }

  /** Returns false if it ran out of memory among other threads. */
  private boolean glance(int index, Bytes buffer, boolean alone) {
    try {
      set(index, producer.glance(files.get(index), buffer));
    } catch (OutOfMemoryError | StackOverflowError e) {
      set(
          index,
          alone ? producer.failed(files.get(index), new Ledger(true), job.globals(), e) : null);
      return false;
    }
    return true;
  }

  private void produce(int index, Globals globals, Bytes buffer, boolean inTurn) {
    SourceFile file = files.get(index);
    try {
      set(index, producer.produce(file, first.target(file), globals, buffer, inTurn));
    } catch (Ledger.NotYet | OutOfMemoryError | StackOverflowError e) {
      set(index, inTurn ? producer.failed(file, new Ledger(true), globals, e) : products[index]);
    }
  }

  private void set(int index, @Nullable Product product) {
    if (products[index] == null && product != null) {
      progress.advanced(done.incrementAndGet(), files.size());
    }
    products[index] = product;
  }

  private boolean isSmall(int index) {
    return !files.get(index).processed() || files.get(index).stamp().size() <= LARGE;
  }
}
