package dev.hashmark.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hashmark.io.ContentHash;
import dev.hashmark.io.Stamp;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Decodes what {@link StateWriter} wrote. */
final class StateReader {
  /** The order is part of the format. */
  static final List<Entry.Rerun> RERUNS =
      List.of(
          Entry.Rerun.NEVER,
          Entry.Rerun.FOR_EFFECTS,
          Entry.Rerun.ALWAYS,
          Entry.Rerun.UNFINISHED,
          Entry.Rerun.FIRST_PASS);

  private final byte[] bytes;
  private final long saved;
  private int at;

  private StateReader(byte[] bytes, long saved) {
    this.bytes = bytes;
    this.saved = saved;
  }

  /**
   * Returns no entries for bytes that are damaged, or of a format that is not known.
   *
   * @param saved when the state file was written. The stamp of an output from that same clock tick
   *     is not trusted.
   */
  static List<Entry> decode(byte[] bytes, long saved) {
    try {
      return new StateReader(bytes, saved).entries();
    } catch (IndexOutOfBoundsException damaged) {
      return List.of();
    }
  }

  private List<Entry> entries() {
    at = bytes.length - Long.BYTES;
    boolean whole = fixed() == ContentHash.of(bytes, bytes.length - Long.BYTES);
    at = 0;
    if (!whole || fixed() != StateWriter.MAGIC || small() != StateWriter.VERSION) {
      return List.of();
    }
    List<Entry> entries = new ArrayList<>();
    Entry.Setup setup = new Entry.Setup("", "", 0, 0);
    for (int left = small(); left > 0; left--) {
      Entry entry = entry(setup);
      setup = entry.setup();
      entries.add(entry);
    }
    return entries;
  }

  private Entry entry(Entry.Setup last) {
    Entry.Setup setup = small() == 0 ? last : new Entry.Setup(text(""), text(""), fixed(), fixed());
    FileSnapshot source = file("", Long.MAX_VALUE);
    return new Entry(
        setup,
        source,
        RERUNS.get(small()),
        variables(),
        files(source.path(), Long.MAX_VALUE),
        files(source.path(), saved));
  }

  private Map<String, Long> variables() {
    int count = small();
    Map<String, Long> variables = count == 0 ? Map.of() : new HashMap<>();
    for (int i = 0; i < count; i++) {
      variables.put(text(""), fixed());
    }
    return variables;
  }

  private List<FileSnapshot> files(String usualPath, long trustedBefore) {
    int count = small();
    List<FileSnapshot> files = count == 0 ? List.of() : new ArrayList<>(1);
    for (int i = 0; i < count; i++) {
      files.add(file(usualPath, trustedBefore));
    }
    return files;
  }

  private FileSnapshot file(String usualPath, long trustedBefore) {
    return new FileSnapshot(
        text(usualPath),
        new Stamp(fixed(), fixed(), fixed(), small()).ifBefore(trustedBefore),
        fixed(),
        lines());
  }

  private LineMap lines() {
    int count = small();
    if (count == 0) {
      return LineMap.SAME;
    }
    List<LineMap.Stretch> stretches = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      stretches.add(
          new LineMap.Stretch(
              small(), small(), small(), text(i == 0 ? "" : stretches.get(i - 1).file())));
    }
    return new LineMap(stretches);
  }

  private String text(String ifEmpty) {
    int length = small();
    at += length;
    return length == 0 ? ifEmpty : new String(bytes, at - length, length, UTF_8);
  }

  private int small() {
    int value = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = bytes[at++];
      value |= (next & 0x7F) << shift;
      if (next >= 0) {
        return value;
      }
    }
  }

  private long fixed() {
    long value = 0;
    for (int i = 0; i < Long.BYTES; i++) {
      value = value << 8 | (bytes[at++] & 0xFF);
    }
    return value;
  }
}
