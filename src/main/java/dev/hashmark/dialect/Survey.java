package dev.hashmark.dialect;

/**
 * What a glance at a file's bytes shows. It may report a marker that is none, but misses none.
 *
 * @param marked whether the file needs parsing; if so, the rest is not looked for
 * @param ascii whether all its bytes are ASCII
 * @param carriageReturns whether it holds a CR
 */
public record Survey(boolean marked, boolean ascii, boolean carriageReturns) {
  public static final Survey MARKED = new Survey(true, false, true);
}
