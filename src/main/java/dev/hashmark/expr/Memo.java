package dev.hashmark.expr;

import java.util.ArrayList;
import java.util.Collections;
import org.jspecify.annotations.Nullable;

/**
 * A cache from short texts to what they parse to. Sources repeat the same few directives and macros
 * many times; docs/performance.md says what it saves. It has a fixed size, and threads share it
 * without locks: a slot is immutable, and losing one costs only a second parse.
 */
public final class Memo<T> {
  private static final int BITS = 12;
  private static final int LONGEST = 300;

  private static final class Slot<T> {
    final String text;
    final @Nullable T parsed;

    Slot(String text, @Nullable T parsed) {
      this.text = text;
      this.parsed = parsed;
    }

    boolean holds(String other, int from, int to) {
      return text.length() == to - from && other.startsWith(text, from);
    }
  }

  private final ArrayList<Slot<T>> slots;

  public Memo() {
    slots = new ArrayList<>(Collections.nCopies(1 << BITS, new Slot<T>("", null)));
  }

  /**
   * What a range of a text parses to, or null. It makes no string, as most lines of some files come
   * here.
   */
  public @Nullable T get(String text, int from, int to) {
    int index = index(text, from, to);
    Slot<T> slot = slots.get(index);
    if (slot.holds(text, from, to)) {
      return slot.parsed;
    }
    Slot<T> neighbour = slots.get(index ^ 1);
    return neighbour.holds(text, from, to) ? neighbour.parsed : null;
  }

  public void put(String text, T parsed) {
    if (text.length() <= LONGEST) {
      // The earlier text moves to the neighbouring slot, or two frequent texts that collide would
      // keep evicting each other.
      int index = index(text, 0, text.length());
      Slot<T> earlier = slots.set(index, new Slot<>(text, parsed));
      if (earlier.parsed != null) {
        slots.set(index ^ 1, earlier);
      }
    }
  }

  private static int index(String text, int from, int to) {
    int hash = 0;
    for (int at = from; at < to; at++) {
      hash = 31 * hash + text.charAt(at);
    }
    return (hash * 0x9E3779B9) >>> (Integer.SIZE - BITS);
  }
}
