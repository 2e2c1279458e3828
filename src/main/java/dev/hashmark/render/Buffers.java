package dev.hashmark.render;

/** The three buffers of a source file, one of which receives the text. */
final class Buffers {
  static final int PREFIX = 0;
  static final int MIDDLE = 1;
  static final int POSTFIX = 2;

  private final MappedText[] parts;
  private int selected = MIDDLE;

  Buffers(int capacity) {
    parts = new MappedText[] {new MappedText(0), new MappedText(capacity), new MappedText(0)};
  }

  int selected() {
    return selected;
  }

  void select(int part) {
    selected = part;
  }

  MappedText part(int part) {
    return parts[part];
  }

  MappedText current() {
    return parts[selected];
  }

  long length() {
    return (long) parts[PREFIX].length() + parts[MIDDLE].length() + parts[POSTFIX].length();
  }

  /** The three, joined. It may be one of them, and so change as they do. */
  MappedText joined() {
    if (length() == parts[MIDDLE].length()) {
      return parts[MIDDLE];
    }
    MappedText all = new MappedText((int) length());
    for (MappedText part : parts) {
      all.append(part);
    }
    return all;
  }

  void clear() {
    for (int i = 0; i < parts.length; i++) {
      parts[i] = new MappedText(0);
    }
  }
}
