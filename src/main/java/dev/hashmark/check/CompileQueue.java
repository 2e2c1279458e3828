package dev.hashmark.check;

import dev.hashmark.run.job.Workers;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * Compiles variants side by side, as far as cores and memory allow, and those with equal files only
 * once.
 */
final class CompileQueue implements AutoCloseable {
  /**
   * What javac needs, at a guess: this much, and so many bytes for each character of the sources.
   */
  private static final long BASE_BYTES = 64 << 20;

  private static final int BYTES_PER_CHARACTER = 100;
  private static final int BYTES_WHILE_WAITING = 8;

  private record Waiting(
      String variant,
      JavaOutputs outputs,
      CompletableFuture<List<MemoryCompiler.Mistake>> errors) {}

  private final MemoryCompiler compiler;
  private final Checker checker;
  private final int threads;
  private final ExecutorService pool = Executors.newCachedThreadPool(Workers::deepThread);
  private final Map<String, CompletableFuture<List<MemoryCompiler.Mistake>>> byContent =
      new HashMap<>();
  private final Deque<Waiting> waiting = new ArrayDeque<>();

  CompileQueue(MemoryCompiler compiler, Checker checker, int threads) {
    this.compiler = compiler;
    this.checker = checker;
    this.threads = threads;
  }

  void add(String variant, String release, JavaOutputs outputs) {
    String content = release + " " + outputs.digest();
    CompletableFuture<List<MemoryCompiler.Mistake>> errors = byContent.get(content);
    List<Unit> units = outputs.units();
    long characters = units.stream().mapToLong(unit -> unit.getCharContent(true).length()).sum();
    // The outputs of a waiting variant are kept, to place its errors.
    while (!waiting.isEmpty()
        && waiting.size() * characters * BYTES_WHILE_WAITING
            > Runtime.getRuntime().maxMemory() / 4) {
      reportFirst();
    }
    if (errors == null) {
      long needed = BASE_BYTES + BYTES_PER_CHARACTER * characters;
      long room = Math.min(threads, Runtime.getRuntime().maxMemory() / needed);
      while (!waiting.isEmpty()
          && byContent.values().stream().filter(each -> !each.isDone()).count() >= room) {
        reportFirst();
      }
      errors = CompletableFuture.supplyAsync(() -> compiler.errors(units, release), pool);
      byContent.put(content, errors);
    }
    waiting.add(new Waiting(variant, outputs, errors));
  }

  /** Gives the checker all errors, in the order of the variants. */
  void finish() {
    while (!waiting.isEmpty()) {
      reportFirst();
    }
  }

  private void reportFirst() {
    Waiting first = waiting.remove();
    try {
      first
          .errors()
          .join()
          .forEach(
              error ->
                  checker.add(
                      first.variant(), first.outputs().hideSecrets(error.in(first.outputs()))));
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  @Override
  public void close() {
    pool.shutdownNow();
  }
}
