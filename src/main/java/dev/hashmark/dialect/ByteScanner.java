package dev.hashmark.dialect;

import dev.hashmark.render.Prescan;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;

/**
 * Searches a file's bytes, eight at a time, for the character that starts a dialect's markers. Most
 * of a cold run is spent here.
 */
public class ByteScanner {
  private static final long ONES = 0x0101010101010101L;
  private static final long HIGH_BITS = 0x8080808080808080L;
  private static final long RETURNS = '\r' * ONES;

  private final byte[] bytes;
  private final int length;
  private final long signs;
  private final long otherSigns;

  /**
   * A batch of the file's bytes. Reading them from a buffer one by one is slow until the JIT
   * compiler has run. Each file gets a new one, so it is small.
   */
  private final long[] words = new long[64];

  private final int[] places = new int[words.length];
  private long allBits;
  private long returns;

  public ByteScanner(byte[] bytes, int length, char asciiSign) {
    this(bytes, length, asciiSign, asciiSign);
  }

  protected ByteScanner(byte[] bytes, int length, char asciiSign, char otherSign) {
    this.otherSigns = otherSign * ONES;
    this.bytes = bytes;
    this.length = length;
    this.signs = asciiSign * ONES;
  }

  /**
   * Whether the sign at an offset may start a marker. A dialect whose sign is common looks at what
   * follows.
   */
  protected boolean startsMarker(int sign) {
    return true;
  }

  public final Prescan scan() {
    LongBuffer whole =
        ByteBuffer.wrap(bytes, 0, length).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer();
    int at = 0;
    for (int left = length / Long.BYTES; left > 0; left -= words.length) {
      int count = Math.min(words.length, left);
      whole.get(words, 0, count);
      if (isMarked(count, at)) {
        return Prescan.MARKED;
      }
      at += count * Long.BYTES;
    }
    words[0] = 0;
    for (int i = length - 1; i >= at; i--) {
      words[0] = words[0] << 8 | (bytes[i] & 0xFF);
    }
    return isMarked(1, at)
        ? Prescan.MARKED
        : new Prescan(false, (allBits & HIGH_BITS) == 0, (returns & HIGH_BITS) != 0);
  }

  private boolean isMarked(int count, int offset) {
    for (int i = 0, found = sift(count); i < found; i++) {
      int word = offset + places[i] * Long.BYTES;
      for (long hits = words[i]; hits != 0; hits &= hits - 1) {
        if (startsMarker(word + (Long.numberOfTrailingZeros(hits) >> 3))) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * Finds the words of the batch that hold the sign, and returns how many do. They end up at the
   * front of {@code words}, as masks with the high bit of each such byte set, and {@code places}
   * has their indexes. The loop has no branch on the data.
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
      long other = word ^ otherSigns;
      long hits = (((sign - ONES) & ~sign) | ((other - ONES) & ~other)) & HIGH_BITS;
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
}
