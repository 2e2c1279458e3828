package dev.hashmark.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hashmark.io.ContentHash;
import dev.hashmark.io.Stamp;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Encodes entries in the format that docs/formats.md describes. */
final class StateWriter {
  static final long MAGIC = 0x686173686d61726bL; // "hashmark"
  static final int VERSION = 1;

  private final long started;
  private byte[] bytes = new byte[1 << 12];
  private int length;

  private StateWriter(long started) {
    this.started = started;
  }

  /**
   * Inputs that changed shortly before {@code started} lose their stamps, and are hashed next time.
   */
  @SuppressWarnings(
      "ReferenceEquality") // Equal setups that are other objects are merely written again.
  static byte[] encode(List<Entry> entries, long started) {
    StateWriter out = new StateWriter(started);
    out.fixed(MAGIC);
    out.small(VERSION);
    out.small(entries.size());
    Entry.Setup last = null;
    for (Entry entry : entries) {
      out.entry(entry, entry.setup() != last);
      last = entry.setup();
    }
    out.fixed(ContentHash.of(out.bytes, out.length));
    return Arrays.copyOf(out.bytes, out.length);
  }

  private void entry(Entry entry, boolean newSetup) {
    small(newSetup ? 1 : 0);
    if (newSetup) {
      text(entry.setup().owner());
      text(entry.setup().root());
      fixed(entry.setup().options());
      fixed(entry.setup().given());
    }
    file(entry.source(), true, "");
    small(StateReader.RERUNS.indexOf(entry.rerun()));
    small(entry.variables().size());
    if (!entry.variables().isEmpty()) {
      for (Map.Entry<String, Long> variable : entry.variables().entrySet()) {
        text(variable.getKey());
        fixed(variable.getValue());
      }
    }
    files(entry.opened(), true, entry.source().path());
    files(entry.outputs(), false, entry.source().path());
  }

  private void files(List<FileSnapshot> files, boolean inputs, String usualPath) {
    small(files.size());
    for (int i = 0; i < files.size(); i++) {
      file(files.get(i), inputs, usualPath);
    }
  }

  private void file(FileSnapshot file, boolean input, String usualPath) {
    Stamp stamp = input ? file.stamp().ifSettledBy(started) : file.stamp();
    text(file.path().equals(usualPath) ? "" : file.path());
    fixed(stamp.size());
    fixed(stamp.modified());
    fixed(stamp.changed());
    small(stamp.mode());
    fixed(file.hash());
    List<LineMap.Stretch> stretches = file.lines().stretches();
    small(stretches.size());
    for (int i = 0; i < stretches.size(); i++) {
      LineMap.Stretch stretch = stretches.get(i);
      small(stretch.from());
      small(stretch.line());
      small(stretch.step());
      text(i > 0 && stretch.file().equals(stretches.get(i - 1).file()) ? "" : stretch.file());
    }
  }

  private void text(String text) {
    byte[] encoded = text.getBytes(UTF_8);
    small(encoded.length);
    reserve(encoded.length);
    System.arraycopy(encoded, 0, bytes, length, encoded.length);
    length += encoded.length;
  }

  private void small(int value) {
    reserve(5);
    int rest = value;
    for (; (rest & ~0x7F) != 0; rest >>>= 7) {
      bytes[length++] = (byte) (rest | 0x80);
    }
    bytes[length++] = (byte) rest;
  }

  private void fixed(long value) {
    reserve(Long.BYTES);
    for (int shift = 56; shift >= 0; shift -= 8) {
      bytes[length++] = (byte) (value >>> shift);
    }
  }

  private void reserve(int count) {
    if (length + count > bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * (length + count));
    }
  }
}
