package dev.hashmark.dialect;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;

/** Searches the bytes of one file for a sign, eight at a time. Most of a cold run is spent here. */
final class Surveyor {
  private static final long ONES = 0x0101010101010101L;
  private static final long HIGH_BITS = 0x8080808080808080L;
  private static final long RETURNS = '\r' * ONES;

  private final byte[] bytes;
  private final int length;
  private final long signs;
  private final boolean jcp;

  /**
   * An array of longs is fast even before the JIT compiler has seen the loop, which a buffer is
   * not.
   */
  private final long[] words = new long[256];

  private final int[] places = new int[words.length];
  private long allBits;
  private long returns;

  /** For JCP the sign is a slash, which counts only if it starts a marker. */
  Surveyor(byte[] bytes, int length, char asciiSign, boolean jcp) {
    this.bytes = bytes;
    this.length = length;
    this.signs = asciiSign * ONES;
    this.jcp = jcp;
  }

  Survey survey() {
    LongBuffer whole =
        ByteBuffer.wrap(bytes, 0, length).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer();
    int at = 0;
    for (int left = length / Long.BYTES; left > 0; left -= words.length) {
      int count = Math.min(words.length, left);
      whole.get(words, 0, count);
      if (isMarked(count, at)) {
        return Survey.MARKED;
      }
      at += count * Long.BYTES;
    }
    words[0] = 0;
    for (int i = length - 1; i >= at; i--) {
      words[0] = words[0] << 8 | (bytes[i] & 0xFF);
    }
    return isMarked(1, at)
        ? Survey.MARKED
        : new Survey(false, (allBits & HIGH_BITS) == 0, (returns & HIGH_BITS) != 0);
  }

  private boolean isMarked(int count, int offset) {
    for (int i = 0, found = sift(count); i < found; i++) {
      int word = offset + places[i] * Long.BYTES;
      for (long hits = words[i]; hits != 0; hits &= hits - 1) {
        if (!jcp || startsMarker(word + (Long.numberOfTrailingZeros(hits) >> 3))) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * Replaces the words by the marks of their signs, keeps those that have any, and returns how many
   * do. It has no branch on the data, so no rare byte makes the JIT compiler start over.
   */
  private int sift(int count) {
    long bits = 0;
    long crs = 0;
    int found = 0;
    for (int i = 0; i < count; i++) {
      long word = words[i];
      // (x - ONES) & ~x has the high bit of each zero byte set, and at worst of a byte above one.
      long cr = word ^ RETURNS;
      long sign = word ^ signs;
      long hits = (sign - ONES) & ~sign & HIGH_BITS;
      bits |= word;
      crs |= (cr - ONES) & ~cr;
      words[found] = hits;
      places[found] = i;
      found += (int) ((hits | -hits) >>> 63);
    }
    allBits |= bits;
    returns |= crs;
    return found;
  }

  private boolean startsMarker(int slash) {
    if (slash + 2 >= length || (bytes[slash + 1] != '/' && bytes[slash + 1] != '*')) {
      return false;
    }
    int sign = skipSpaces(slash + 2);
    if (bytes[sign] == '-') {
      return bytes[slash + 1] == '*' && bytes[skipSpaces(sign + 1)] == '*';
    }
    return bytes[sign] == '$' || (bytes[sign] == '#' && bytes[slash + 1] == '/');
  }

  /** Stops at the last byte at the latest. */
  private int skipSpaces(int from) {
    int at = from < length ? from : length - 1;
    while (at < length - 1 && bytes[at] <= ' ' && bytes[at] >= '\t' && bytes[at] != '\n') {
      at++;
    }
    return at;
  }
}
