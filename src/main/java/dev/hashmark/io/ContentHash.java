package dev.hashmark.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;

/** Two checksums that processors compute at memory speed. They find edits, not forgeries. */
public final class ContentHash {
  private final CRC32 high = new CRC32();
  private final CRC32C low = new CRC32C();

  public static long of(byte[] bytes, int length) {
    ContentHash hash = new ContentHash();
    hash.add(bytes, length);
    return hash.value();
  }

  public static long of(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    return of(bytes, bytes.length);
  }

  /** Hashes a file of any size. */
  public static long of(Path file) throws IOException {
    return copy(file, OutputStream.nullOutputStream());
  }

  /** Copies a file of any size, and returns the hash of what was copied. */
  public static long copy(Path file, OutputStream out) throws IOException {
    ContentHash hash = new ContentHash();
    byte[] chunk = new byte[1 << 15];
    try (InputStream in = Files.newInputStream(file)) {
      for (int count = in.read(chunk); count >= 0; count = in.read(chunk)) {
        hash.add(chunk, count);
        out.write(chunk, 0, count);
      }
    }
    return hash.value();
  }

  private void add(byte[] bytes, int length) {
    high.update(bytes, 0, length);
    low.update(bytes, 0, length);
  }

  private long value() {
    return high.getValue() << 32 | low.getValue();
  }
}
