package dev.hashmark.job;

import dev.hashmark.io.Bytes;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The threads of a run. Their stacks are deep enough for input that nests up to the limits. */
public record Workers(int count) {
  private static final long STACK_BYTES = 256L << 20;

  /** A piece of work. {@code buffer} belongs to the thread that does it. */
  public interface Task {
    void run(int index, Bytes buffer);
  }

  /** Does some work on a thread with a deep stack, and waits for it. */
  public static <T> T onDeepStack(Supplier<T> work) {
    FutureTask<T> task = new FutureTask<>(work::get);
    start(task);
    return await(task);
  }

  /** Starts some work on a thread with a deep stack. The supplier that it returns waits for it. */
  public static <T> Supplier<T> inBackground(Supplier<T> work) {
    FutureTask<T> task = new FutureTask<>(work::get);
    start(task);
    return () -> await(task);
  }

  /** Runs a task for each index below {@code size}. The calling thread takes part. */
  public void forEach(int size, Task task) {
    AtomicInteger next = new AtomicInteger();
    Runnable loop =
        () -> {
          Bytes buffer = Bytes.empty();
          for (int index = next.getAndIncrement(); index < size; index = next.getAndIncrement()) {
            task.run(index, buffer);
          }
        };
    List<FutureTask<Boolean>> loops = new ArrayList<>();
    for (int i = 0; i < Math.min(count, size); i++) {
      loops.add(new FutureTask<>(loop, true));
    }
    for (int i = loops.size() - 1; i >= 0; i--) {
      if (i > 0) {
        start(loops.get(i));
      } else {
        loops.get(i).run();
      }
    }
    // Wait for all threads before throwing the fault of one, so that none is still writing
    // afterwards.
    for (FutureTask<Boolean> each : loops) {
      join(each);
    }
    for (FutureTask<Boolean> each : loops) {
      await(each);
    }
  }

  private static void start(Runnable work) {
    deepThread(work).start();
  }

  /** A thread with a deep stack, not yet started. */
  public static Thread deepThread(Runnable work) {
    Thread thread = new Thread(null, work, "hashmark", STACK_BYTES);
    thread.setDaemon(true);
    return thread;
  }

  private static <T> T await(FutureTask<T> task) {
    Throwable fault = join(task);
    if (fault instanceof Error error) {
      throw error;
    } else if (fault instanceof RuntimeException unchecked) {
      throw unchecked;
    }
    try {
      return task.get();
    } catch (InterruptedException | ExecutionException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Waits for the end even if interrupted, and returns what the task threw. */
  private static @Nullable Throwable join(FutureTask<?> task) {
    try {
      task.get();
      return null;
    } catch (ExecutionException e) {
      return e.getCause();
    } catch (InterruptedException e) {
      Throwable fault = join(task);
      Thread.currentThread().interrupt();
      return fault;
    }
  }
}
