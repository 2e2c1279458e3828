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
  }

  private final ArrayList<Slot<T>> slots;

  public Memo() {
    slots = new ArrayList<>(Collections.nCopies(1 << BITS, new Slot<T>("", null)));
  }

  public @Nullable T get(String text) {
    int index = index(text);
    Slot<T> slot = slots.get(index);
    if (slot.text.equals(text)) {
      return slot.parsed;
    }
    Slot<T> neighbour = slots.get(index ^ 1);
    return neighbour.text.equals(text) ? neighbour.parsed : null;
  }

  public void put(String text, T parsed) {
    if (text.length() <= LONGEST) {
      // The earlier text moves to the neighbouring slot, or two frequent texts that collide would
      // keep evicting each other.
      int index = index(text);
      Slot<T> earlier = slots.set(index, new Slot<>(text, parsed));
      if (earlier.parsed != null) {
        slots.set(index ^ 1, earlier);
      }
    }
  }

  private static int index(String text) {
    return (text.hashCode() * 0x9E3779B9) >>> (Integer.SIZE - BITS);
  }
}
