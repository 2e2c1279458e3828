package dev.hashmark.spi;

import java.util.List;

/** Receives the values of {@code //#action}. */
public interface Action extends Extension {
  /** Whether it takes that many values. The first extension that does is called. */
  default boolean takes(int count) {
    return true;
  }

  /** Returns false to refuse, which fails the run. */
  boolean perform(Context context, List<Object> values);
}
