package dev.hashmark.dialect;

import dev.hashmark.source.Chars;

/**
 * What a glance at a file's bytes shows. It may report a marker that is none, but misses none.
 *
 * @param marked whether the file needs parsing
 * @param firstPass whether it may hold a directive of JCP's first pass
 * @param ascii whether all its bytes are ASCII
 * @param carriageReturns whether it holds a CR
 */
public record Survey(boolean marked, boolean firstPass, boolean ascii, boolean carriageReturns) {
  public static final Survey UNKNOWN = new Survey(true, true, false, true);

  static Survey bySign(byte[] bytes, int length, char sign) {
    int all = 0;
    for (int i = 0; i < length; i++) {
      if (bytes[i] == sign) {
        return new Survey(true, false, false, true);
      }
      all |= bytes[i];
    }
    return new Survey(sign > 0x7F, false, all >= 0, true);
  }

  static Survey ofJcp(byte[] bytes, int length) {
    boolean marked = false;
    boolean ascii = true;
    boolean carriageReturns = false;
    for (int i = nextOfNote(bytes, 0, length); i < length; i = nextOfNote(bytes, i + 1, length)) {
      if (bytes[i] < 0) {
        ascii = false;
      } else if (bytes[i] == '\r') {
        carriageReturns = true;
      } else if (i + 2 < length && (bytes[i + 1] == '/' || bytes[i + 1] == '*')) {
        int sign = skipSpaces(bytes, i + 2, length);
        if (bytes[sign] == '#' && bytes[i + 1] == '/') {
          if (has(bytes, sign + 1, length, "_")
              || has(bytes, sign + 1, length, "g")
              || has(bytes, sign + 1, length, "exc")) {
            return UNKNOWN;
          }
          marked = true;
        } else if (bytes[sign] == '$') {
          marked = true;
        } else if (bytes[sign] == '-' && bytes[i + 1] == '*') {
          marked |= has(bytes, skipSpaces(bytes, sign + 1, length), length, "*/");
        }
      }
    }
    return new Survey(marked, false, ascii, carriageReturns);
  }

  /** The next slash, CR or byte outside ASCII. */
  private static int nextOfNote(byte[] bytes, int from, int length) {
    for (int i = from; i < length; i++) {
      int b = bytes[i];
      if (b == '/' || b == '\r' || b < 0) {
        return i;
      }
    }
    return length;
  }

  /** Stops at the last byte at the latest. */
  private static int skipSpaces(byte[] bytes, int from, int length) {
    int at = Math.min(from, length - 1);
    while (at < length - 1 && bytes[at] != '\n' && Chars.isSpace(bytes[at])) {
      at++;
    }
    return at;
  }

  private static boolean has(byte[] bytes, int at, int length, String word) {
    for (int i = 0; i < word.length(); i++) {
      if (at + i >= length || bytes[at + i] != word.charAt(i)) {
        return false;
      }
    }
    return true;
  }
}
