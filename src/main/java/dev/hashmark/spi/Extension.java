package dev.hashmark.spi;

import java.util.Optional;

/**
 * The root of the four extension points. An extension implements one or more of them, and is either
 * named by its class in the settings or listed in {@code
 * META-INF/services/dev.hashmark.spi.Extension}.
 *
 * <p>Within a run it is called by one thread at a time, in the order of the files. An exception
 * that it throws becomes an error at the line that called it.
 */
public interface Extension {
  /** Whether it acts at the context's place. */
  default boolean appliesTo(Context context) {
    return true;
  }

  /** Called before the second pass. */
  default void started() {}

  /** Called after the second pass, with the message of the run's first error if it had one. */
  default void finished(Optional<String> error) {}
}
