package dev.hashmark.spi;

/** Rewrites the text that {@code //$} and {@code //$$} uncover. */
public interface TextProcessor extends Extension {
  /**
   * Returns what to write instead. The answers of several processors are joined as lines.
   *
   * @param text one line with its indent, or the lines of a block joined by line ends
   * @param indent a suggested indent: the column, from 0, at which the marker stood
   */
  String process(Context context, String text, int indent);
}
