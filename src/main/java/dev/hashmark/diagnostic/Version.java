package dev.hashmark.diagnostic;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** Hashmark's own version. */
public final class Version {
  private static final String NUMBER = read();

  private Version() {}

  public static String number() {
    return NUMBER;
  }

  private static String read() {
    // The jar's manifest is already loaded, while opening a resource costs a short run dearly.
    String fromManifest = Version.class.getPackage().getImplementationVersion();
    if (fromManifest != null
        && "Hashmark".equals(Version.class.getPackage().getImplementationTitle())) {
      return fromManifest;
    }
    try (InputStream in = requireNonNull(Version.class.getResourceAsStream("version.txt"))) {
      return new String(in.readAllBytes(), UTF_8).trim();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
