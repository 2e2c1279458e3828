package dev.hashmark.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;

/** A file's bytes, in an array that one thread uses again for file after file. */
public final class Bytes {
  /** Java passes each read and write through a native buffer of the same size. */
  private static final int CHUNK = 1 << 16;

  private byte[] array;
  private int length;

  public Bytes(byte[] array) {
    this.array = array;
    this.length = array.length;
  }

  public static Bytes empty() {
    return new Bytes(new byte[0]);
  }

  /** Reads a file that is expected to have the given size, and stops once it is past the limit. */
  public void read(Path file, long expected, int limit) throws IOException {
    length = 0;
    if (array.length <= expected) {
      array = new byte[(int) Math.min(expected + 2, limit + 2L)];
    }
    try (InputStream in = FileStreams.read(file)) {
      int count = 0;
      while (count >= 0 && length <= limit) {
        if (length == array.length) {
          array = Arrays.copyOf(array, (int) Math.min(2L * length + CHUNK, limit + 2L));
        }
        count = in.read(array, length, Math.min(CHUNK, array.length - length));
        length += Math.max(count, 0);
      }
    }
  }

  public void write(OutputStream out) throws IOException {
    for (int at = 0; at < length; at += CHUNK) {
      out.write(array, at, Math.min(CHUNK, length - at));
    }
  }

  /** Whether a file holds just these bytes. */
  public boolean areIn(Path file) {
    byte[] chunk = new byte[Math.min(CHUNK, length + 1)];
    try (InputStream in = FileStreams.read(file)) {
      int at = 0;
      for (int count = in.read(chunk); count >= 0; count = in.read(chunk)) {
        if (count > length - at || !Arrays.equals(chunk, 0, count, array, at, at + count)) {
          return false;
        }
        at += count;
      }
      return at == length;
    } catch (IOException e) {
      return false;
    }
  }

  public byte[] array() {
    return array;
  }

  public int length() {
    return length;
  }

  public byte[] copy() {
    return Arrays.copyOf(array, length);
  }

  /** Empties this buffer, and lets go of its array if that is large. */
  public void release() {
    length = 0;
    if (array.length > 16 * CHUNK) {
      array = new byte[0];
    }
  }

  public long hash() {
    return ContentHash.of(array, length);
  }
}
