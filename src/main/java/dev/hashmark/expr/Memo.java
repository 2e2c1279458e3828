package dev.hashmark.expr;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A cache from short texts to what they parse to. Sources repeat the same few directives and macros
 * many times. It has a fixed size, and threads share it without locks: a slot is immutable, and
 * losing one costs only a second parse.
 */
public final class Memo<T> {
  private static final int BITS = 12;
  private static final int LONGEST = 300;

  private static final class Slot<T> {
    final String text;
    final byte[] bytes;
    final @Nullable T parsed;

    Slot(String text, @Nullable T parsed) {
      this.text = text;
      this.bytes = text.getBytes(ISO_8859_1);
      this.parsed = parsed;
    }
  }

  private final Slot<T>[] slots;

  @SuppressWarnings("unchecked") // A list would cost a call and a cast for each line.
  public Memo() {
    slots = (Slot<T>[]) new Slot<?>[1 << BITS];
    Arrays.fill(slots, new Slot<T>("", null));
  }

  /** What a text parses to, or null. */
  public @Nullable T get(String text) {
    int index = index(text.hashCode());
    Slot<T> slot = slots[index];
    if (slot.text.equals(text)) {
      return slot.parsed;
    }
    slot = slots[index ^ 1];
    return slot.text.equals(text) ? slot.parsed : null;
  }

  /** The same for a range of a text in ISO-8859-1, under the hash that it was put with. */
  public @Nullable T get(byte[] text, int from, int to, int hash) {
    int index = index(hash);
    Slot<T> slot = slots[index];
    if (Arrays.equals(slot.bytes, 0, slot.bytes.length, text, from, to)) {
      return slot.parsed;
    }
    slot = slots[index ^ 1];
    return Arrays.equals(slot.bytes, 0, slot.bytes.length, text, from, to) ? slot.parsed : null;
  }

  public void put(String text, int hash, T parsed) {
    // As bytes, a ? may stand for any character outside ISO-8859-1.
    if (text.length() <= LONGEST
        && new String(text.getBytes(ISO_8859_1), ISO_8859_1).indexOf('?') < 0) {
      // The earlier text moves to the neighbouring slot, or two frequent texts that collide would
      // keep evicting each other.
      int index = index(hash);
      Slot<T> earlier = slots[index];
      slots[index] = new Slot<>(text, parsed);
      if (earlier.parsed != null) {
        slots[index ^ 1] = earlier;
      }
    }
  }

  private static int index(int hash) {
    return (hash * 0x9E3779B9) >>> (Integer.SIZE - BITS);
  }
}
