package dev.hashmark.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hashmark.render.Globals;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** One-way digests of variables, which saved state holds in place of their values. */
public final class Digests {
  private record Known(Globals globals, long digest) {}

  private final Map<String, Known> known = new ConcurrentHashMap<>();

  public Map<String, Long> of(Set<String> names, Globals globals) {
    Map<String, Long> digests = new HashMap<>();
    for (String name : names) {
      digests.put(name, of(name, globals));
    }
    return digests;
  }

  /** The name of a variable that no longer has its digest, or null. */
  public @Nullable String changed(Map<String, Long> digests, Globals globals) {
    if (!digests.isEmpty()) {
      for (Map.Entry<String, Long> read : digests.entrySet()) {
        if (read.getValue() != of(read.getKey(), globals)) {
          return read.getKey();
        }
      }
    }
    return null;
  }

  /** One digest for all the variables that a user gave. */
  public long ofGiven(Globals globals) {
    long sum = 0;
    for (String name : globals.writableNames()) {
      sum += of(name, globals);
    }
    return sum;
  }

  private long of(String name, Globals globals) {
    Known last = known.get(name);
    if (last == null || last.globals() != globals) {
      Optional<String> value = globals.describe(name);
      last = new Known(globals, value.isEmpty() ? 0 : sha256(name + '=' + value.get()));
      known.put(name, last);
    }
    return last.digest();
  }

  /** The first eight bytes of a text's SHA-256. */
  public static long sha256(String text) {
    return ByteBuffer.wrap(sha256Bytes(text)).getLong();
  }

  /** The whole digest, of which {@link #sha256} is the start. */
  public static byte[] sha256Bytes(String text) {
    try {
      return MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
