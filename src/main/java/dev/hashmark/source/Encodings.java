package dev.hashmark.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Failure;
import dev.hashmark.diagnostic.Position;
import dev.hashmark.diagnostic.Problem;
import dev.hashmark.diagnostic.Severity;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.CharBuffer;
import java.nio.LongBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The character sets of a run, and the one place where bytes become text. */
public record Encodings(Charset source, Charset target) {
  public static final Encodings DEFAULT = new Encodings(UTF_8, UTF_8);

  static final String MARK = "\uFEFF";
  private static final char REPLACEMENT = '\uFFFD';
  private static final int PIECE = 1 << 18;

  public static Charset named(String name) {
    try {
      return Charset.forName(name.trim());
    } catch (IllegalArgumentException e) {
      throw new Problem(
          "unknown encoding " + Problem.quote(name),
          "use a Java name, such as UTF-8 or windows-1252");
    }
  }

  /**
   * Whether each ASCII character is its own byte, and no such byte is part of another character.
   */
  public static boolean extendsAscii(Charset charset) {
    String name = charset.name();
    return name.equals("UTF-8")
        || name.equals("US-ASCII")
        || name.startsWith("ISO-8859-")
        || name.startsWith("windows-125");
  }

  /**
   * Whether markers can be searched for in these bytes as they are: the encoding extends ASCII, and
   * the file has no byte order mark.
   */
  public boolean showsAscii(byte[] bytes, int length) {
    return extendsAscii(source) && length >= 2 && bytes[0] > 0 && bytes[1] != 0;
  }

  /** Whether decoding and encoding would give these same bytes, and no warning. */
  public boolean keeps(byte[] bytes, int length) {
    return source.equals(target) && new String(bytes, 0, length, source).indexOf(REPLACEMENT) < 0;
  }

  /** Decodes the first {@code length} bytes. */
  public Source decode(Path path, String name, byte[] bytes, int length) {
    byte[] head = Arrays.copyOf(bytes, Math.min(length, 4));
    Charset charset = source;
    String mark = "";
    int from = 0;
    Charset wide = wideByMark(head);
    if (wide != null && !wide.equals(source)) {
      charset = wide;
      from = MARK.getBytes(wide).length;
    } else if (startsWith(head, 0xEF, 0xBB, 0xBF)) {
      // A UTF-8 mark means UTF-8, unless one ASCII-based encoding is set for both reading and
      // writing: users do that to pass all bytes through unchanged.
      charset = source.equals(target) && extendsAscii(source) ? source : UTF_8;
      from = 3;
      mark = new String(bytes, 0, from, charset);
    }
    // ISO-8859-1 is a plain copy, which is several times as fast until the JDK's decoder has been
    // compiled. One file of a megabyte gets it compiled.
    boolean plain =
        from == 0 && length < 1_000_000 && extendsAscii(charset) && isAscii(bytes, length);
    String text = new String(bytes, from, length - from, plain ? ISO_8859_1 : charset);
    if (from == 0 && text.startsWith(MARK)) {
      mark = MARK;
      text = text.substring(1);
    }
    Source decoded = new Source(path, name, text, charset, mark, List.of());
    Diagnostic warning = check(decoded, ByteBuffer.wrap(bytes, from, length - from));
    return warning == null
        ? decoded
        : new Source(path, name, text, charset, mark, List.of(warning));
  }

  private static boolean isAscii(byte[] bytes, int length) {
    LongBuffer whole =
        ByteBuffer.wrap(bytes, 0, length).order(ByteOrder.nativeOrder()).asLongBuffer();
    long[] words = new long[Math.min(whole.remaining(), 256)];
    long bits = 0;
    while (whole.hasRemaining()) {
      whole.get(words, 0, Math.min(words.length, whole.remaining()));
      for (long word : words) {
        bits |= word;
      }
    }
    for (int at = length - length % Long.BYTES; at < length; at++) {
      bits |= bytes[at];
    }
    return (bits & 0x8080808080808080L) == 0;
  }

  private static @Nullable Diagnostic check(Source decoded, ByteBuffer bytes) {
    String hint =
        "set sourceEncoding (--source-encoding) to the file's encoding, or save the file as "
            + decoded.charset();
    if (looksWide(decoded.text())) {
      return decoded.diagnostic(
          Severity.WARNING,
          new Problem(
              "this looks like UTF-16 with no byte order mark, and was read as "
                  + decoded.charset(),
              hint,
              0));
    }
    if (decoded.text().indexOf(REPLACEMENT) < 0) {
      return null;
    }
    CharBuffer good = CharBuffer.allocate(decoded.text().length() + 1);
    if (!decoded.charset().newDecoder().decode(bytes, good, true).isError()) {
      return null;
    }
    return decoded.diagnostic(
        Severity.WARNING,
        new Problem(
            "bytes that are not " + decoded.charset() + " were read as U+FFFD",
            hint,
            good.position()));
  }

  private static boolean looksWide(String text) {
    return text.length() >= 4
        && (text.charAt(0) == 0) == (text.charAt(2) == 0)
        && (text.charAt(1) == 0) == (text.charAt(3) == 0)
        && (text.charAt(0) == 0) != (text.charAt(1) == 0);
  }

  private static @Nullable Charset wideByMark(byte[] bytes) {
    if (startsWith(bytes, 0xFF, 0xFE)) {
      return startsWith(bytes, 0xFF, 0xFE, 0, 0) ? Charset.forName("UTF-32LE") : UTF_16LE;
    } else if (startsWith(bytes, 0xFE, 0xFF)) {
      return UTF_16BE;
    }
    return startsWith(bytes, 0, 0, 0xFE, 0xFF) ? Charset.forName("UTF-32BE") : null;
  }

  private static boolean startsWith(byte[] bytes, int... prefix) {
    for (int i = 0; i < prefix.length; i++) {
      if (i >= bytes.length || bytes[i] != (byte) prefix[i]) {
        return false;
      }
    }
    return true;
  }

  /** An output's bytes. A mark is left out if the target encoding has none, or writes its own. */
  public byte[] encode(String mark, String text) {
    boolean marked =
        !mark.isEmpty()
            && !target.equals(StandardCharsets.UTF_16)
            && target.newEncoder().canEncode(mark);
    return (marked ? mark + text : text).getBytes(target);
  }

  /** The offset of the first character that the target encoding cannot hold, or -1. */
  public int firstUnencodable(String text, byte[] encoded) {
    // Where each character became one byte, the cheapest decoding is tried first.
    if (isLatin1Of(text, encoded) || text.equals(new String(encoded, target))) {
      return -1;
    }
    CharsetEncoder encoder = target.newEncoder();
    CharBuffer chars = CharBuffer.wrap(text.toCharArray());
    ByteBuffer scratch = ByteBuffer.allocate(8192);
    CoderResult result;
    do {
      result = encoder.encode(chars, scratch.clear(), true);
    } while (result.isOverflow());
    return result.isError() ? chars.position() : -1;
  }

  /** It compares in pieces, so that a large output is not held once more. */
  private static boolean isLatin1Of(String text, byte[] bytes) {
    boolean same = bytes.length == text.length();
    for (int at = 0, count; same && at < bytes.length; at += count) {
      count = Math.min(PIECE, bytes.length - at);
      same = text.substring(at, at + count).equals(new String(bytes, at, count, ISO_8859_1));
    }
    return same;
  }

  /**
   * The bytes of a file rewritten in place, in its own encoding and with its own mark. It refuses a
   * file whose other bytes would change on the way.
   */
  public static byte[] rewrite(Source source, byte[] original, String text) {
    Charset charset = source.charset();
    byte[] body = source.text().getBytes(charset);
    int markLength = original.length - body.length;
    boolean lossless =
        markLength >= 0
            && source.warnings().isEmpty()
            && Arrays.equals(original, markLength, original.length, body, 0, body.length);
    if (!lossless) {
      Position at =
          source.warnings().isEmpty() ? Position.of(source.name()) : source.warnings().get(0).at();
      throw new Failure(
          new Problem(
                  "the file cannot be rewritten as " + charset + " without changing other bytes",
                  "set sourceEncoding (--source-encoding) to the file's encoding")
              .at(at));
    }
    if (!charset.newEncoder().canEncode(text)) {
      throw new Failure(
          Diagnostic.error("the new text cannot be written as " + charset).in(source.name()));
    }
    byte[] changed = text.getBytes(charset);
    byte[] bytes = Arrays.copyOf(original, markLength + changed.length);
    System.arraycopy(changed, 0, bytes, markLength, changed.length);
    return bytes;
  }
}
