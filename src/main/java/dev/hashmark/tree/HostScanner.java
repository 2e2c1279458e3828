package dev.hashmark.tree;

import java.util.function.Supplier;

/** Follows the comments and literals of the language around the directives, through live text. */
public interface HostScanner {
  /** For dialects that know nothing of that language. */
  HostScanner NONE = new Blind();

  /** Reads whole lines. */
  void read(String text, int from, int to);

  /** Whether the next line begins inside a comment or a literal, and so is text. */
  boolean isInside();

  boolean hasSeenToken();

  /** See {@link #NONE}. */
  final class Blind implements HostScanner, Supplier<HostScanner> {
    @Override
    public void read(String text, int from, int to) {}

    @Override
    public boolean isInside() {
      return false;
    }

    @Override
    public boolean hasSeenToken() {
      return false;
    }

    @Override
    public HostScanner get() {
      return NONE;
    }
  }
}
