package dev.hashmark.state;

import dev.hashmark.io.Stamp;

/**
 * A file as a run saw or left it.
 *
 * @param path an output's way from the target, or else the file's absolute path
 * @param hash that of its bytes, or zero if it could not be read
 * @param lines where the lines of an output came from, if that was asked for
 */
public record Seen(String path, Stamp stamp, long hash, LineMap lines) {
  public Seen(String path, Stamp stamp, long hash) {
    this(path, stamp, hash, LineMap.SAME);
  }

  public Seen with(Stamp newStamp) {
    return new Seen(path, newStamp, hash, lines);
  }
}
