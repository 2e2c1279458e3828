package dev.hashmark.state;

import dev.hashmark.io.Stamp;

/**
 * A file as a run saw or left it.
 *
 * @param path for an output, its path from the target; for an opened file, its absolute path
 * @param hash the hash of its bytes, or zero if it could not be read
 * @param lines where the lines of an output came from, if that was asked for
 */
public record FileSnapshot(String path, Stamp stamp, long hash, LineMap lines) {
  public FileSnapshot(String path, Stamp stamp, long hash) {
    this(path, stamp, hash, LineMap.SAME);
  }

  public FileSnapshot with(Stamp newStamp) {
    return new FileSnapshot(path, newStamp, hash, lines);
  }
}
