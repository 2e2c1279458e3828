package dev.hashmark.state;

import dev.hashmark.io.ContentHash;
import dev.hashmark.io.SafeFiles;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Tells one build of Hashmark from another of the same version, so that changed code never trusts
 * old outputs.
 */
public final class BuildHash {
  /** That of the running code. It is read once, however many jobs a build has. */
  public static final long OWN = read();

  private BuildHash() {}

  /**
   * A hash of the jar or the folder that this class was loaded from. If that cannot be read, it is
   * a random number, which matches no saved state.
   */
  private static long read() {
    CodeSource code = BuildHash.class.getProtectionDomain().getCodeSource();
    try {
      if (code != null && code.getLocation() != null) {
        return of(Path.of(code.getLocation().toURI()));
      }
    } catch (IOException
        | URISyntaxException
        | IllegalArgumentException
        | FileSystemNotFoundException notAPlainFile) {
      // Such as a jar inside another jar.
    }
    return ThreadLocalRandom.current().nextLong();
  }

  private static long of(Path path) throws IOException {
    if (!Files.isDirectory(path)) {
      return ContentHash.of(path);
    }
    long hash = 0;
    for (Path child : SafeFiles.children(path)) {
      hash += ContentHash.of(child.getFileName() + "=" + of(child));
    }
    return hash;
  }
}
