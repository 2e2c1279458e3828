package dev.hashmark.render;

import org.jspecify.annotations.Nullable;

/**
 * The two forms of a text line that give the same output: bare, and marked, so that an editor takes
 * it for a comment.
 */
public interface LineForms {
  boolean isMarked(String line);

  boolean hasMacros(String line);

  /** Whether a line's marker only keeps its text from being read as a marker, and so must stay. */
  boolean isEscape(String line);

  /** The bare form of a marked line, or null if it would not mean the same. */
  @Nullable String bare(String line);

  /**
   * The marked form of a bare line, or null if it has none. It depends on nothing but the
   * arguments, which is why switching there and back restores every byte.
   *
   * @param column where the marker goes, if the line is indented that far
   * @param directive a directive's line, whose spelling the marker follows
   */
  @Nullable String marked(String bare, int column, String directive);

  /** The comment that hides a stretch of a line with conditions inside it, or null if none can. */
  @Nullable String hidden(String stretch);

  /** Whether an editor takes the line for a comment in both of its forms. */
  boolean coversComment(String line);
}
