package dev.hashmark.render;

import static java.util.Objects.requireNonNull;

import dev.hashmark.source.Renames;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One file's worth of text.
 *
 * @param mark the byte order mark to put before it, or ""
 * @param renamed null unless a name in the text was changed
 */
public record Output(OutputPath path, String mark, MappedText text, @Nullable Renamed renamed) {
  /** A text as it was before it was renamed, and the changes to it. */
  public record Renamed(MappedText before, List<Renames.Match> changes) {
    /**
     * Where an offset of the renamed text was. One inside a new name is at the old name's start.
     */
    public int offsetBefore(int offset) {
      int growth = 0;
      for (Renames.Match change : changes) {
        int length = requireNonNull(change.newName()).length();
        if (offset < change.from() + growth + length) {
          return Math.min(offset - growth, change.from());
        }
        growth += length - (change.to() - change.from());
      }
      return offset - growth;
    }
  }
}
