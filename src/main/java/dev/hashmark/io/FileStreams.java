package dev.hashmark.io;

import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Opens files. On the default file system it takes the streams of {@code java.io}, which cost a
 * short run much less.
 */
public final class FileStreams {
  private FileStreams() {}

  public static InputStream read(Path file) throws IOException {
    return isOnDefault(file) ? new FileInputStream(file.toFile()) : Files.newInputStream(file);
  }

  public static OutputStream write(Path file) throws IOException {
    return isOnDefault(file) ? new FileOutputStream(file.toFile()) : Files.newOutputStream(file);
  }

  static boolean isOnDefault(Path path) {
    return path.getFileSystem().equals(FileSystems.getDefault());
  }
}
