package dev.hashmark.render;

import dev.hashmark.program.Node;
import dev.hashmark.source.Source;

/** Is told which nodes of which files are live, for work across variants. */
public interface Observer {
  Observer NONE = new Observer() {};

  /** What became of a node. */
  enum Fate {
    LIVE,
    /** Text that is live but for {@code //#-}. */
    MUTED,
    /** Live text that met a pending {@code //#//}. */
    COMMENTED,
    /** Live text that holds a call of a macro with parameters. */
    CALLS_MACRO,
    /** The {@code endif} of a group that was reached, and of which no arm was taken. */
    NO_ARM
  }

  /** Called for live text, and for each directive that leaves the text after it live. */
  default void saw(Source source, Node node, Fate fate) {}
}
