package dev.hashmark.render;

/**
 * What a quick search of a file's bytes found. It may take text for a marker, but it misses no
 * marker.
 *
 * @param marked whether the file needs parsing; if so, the other two say nothing
 * @param ascii whether all its bytes are ASCII
 * @param carriageReturns whether it holds a CR
 */
public record Prescan(boolean marked, boolean ascii, boolean carriageReturns) {
  public static final Prescan MARKED = new Prescan(true, false, true);
}
