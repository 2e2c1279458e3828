package dev.hashmark.render;

import dev.hashmark.diagnostic.Choices;
import dev.hashmark.tree.Markers;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Which comments leave a finished output. */
public enum CommentRemoval {
  KEEP_ALL,
  REMOVE_C_STYLE,
  REMOVE_JCP_ONLY;

  /** Reads the value of {@code keepComments}. */
  public static CommentRemoval named(String name) {
    return switch (name.trim().toLowerCase(Locale.ROOT)) {
      case "true" -> KEEP_ALL;
      case "false" -> REMOVE_C_STYLE;
      default -> Choices.pick("value for keepComments", name, values());
    };
  }

  MappedText apply(MappedText text, @Nullable Markers markers) {
    if (this == REMOVE_C_STYLE) {
      return new CommentRemover(text).removeAll();
    }
    return this == REMOVE_JCP_ONLY && markers != null
        ? new CommentRemover(text).removeMarkers(markers)
        : text;
  }
}
