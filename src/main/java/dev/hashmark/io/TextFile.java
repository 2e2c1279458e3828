package dev.hashmark.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hashmark.diagnostic.Problem;
import dev.hashmark.source.Renames;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A resource as text, in an encoding that gives its bytes back: UTF-16 by its mark, else UTF-8,
 * else ISO-8859-1. A byte order mark is part of the text.
 */
public record TextFile(String text, Charset charset) {
  private static final int SAMPLE = 4096;

  /** It is empty for a binary file, which is one with control characters. */
  public static Optional<TextFile> read(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] start = in.readNBytes(SAMPLE);
      String head = new String(start, ISO_8859_1);
      Charset wide =
          head.startsWith("\u00FF\u00FE")
              ? UTF_16LE
              : head.startsWith("\u00FE\u00FF") ? UTF_16BE : null;
      if (wide == null && isBinary(head)) {
        return Optional.empty();
      }
      byte[] bytes = start.length < SAMPLE ? start : Files.readAllBytes(file);
      return (wide == null ? Stream.of(UTF_8, ISO_8859_1) : Stream.of(wide))
          .map(charset -> new TextFile(new String(bytes, charset), charset))
          .filter(read -> Arrays.equals(read.text.getBytes(read.charset), bytes))
          .findFirst()
          .filter(read -> !isBinary(read.text));
    } catch (IOException e) {
      throw Problem.io("read", file, e);
    }
  }

  private static boolean isBinary(String text) {
    return text.chars().anyMatch(c -> c < ' ' && "\t\n\f\r\u001A\u001B".indexOf(c) < 0);
  }

  /** The new bytes of a file, unless it is binary or has nothing to rename. */
  public static Optional<byte[]> renamed(Path file, Renames renames) {
    return renames.isEmpty()
        ? Optional.empty()
        : read(file).flatMap(read -> read.renamed(renames, file));
  }

  private Optional<byte[]> renamed(Renames renames, Path file) {
    String renamed = renames.apply(text);
    if (renamed.equals(text)) {
      return Optional.empty();
    } else if (!charset.newEncoder().canEncode(renamed)) {
      throw new Problem("a new name cannot be written into " + file, "save that file as UTF-8");
    }
    return Optional.of(renamed.getBytes(charset));
  }
}
