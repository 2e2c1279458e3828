package dev.hashmark.render.macros;

import dev.hashmark.source.Code;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds the calls of macros in code that comes piece by piece. It remembers what the last tokens
 * were.
 */
final class CallFinder {
  /** Something that is not copied as it stands. */
  sealed interface Found {
    int from();
  }

  /** A call from its name to after its closing bracket. */
  record Call(MacroDefinition macro, int from, int open, int to, CallPlace place)
      implements Found {}

  /** A macro's name, with a call that may be finished by the next piece. */
  record Unfinished(MacroDefinition macro, int from) implements Found {}

  /** The {@code ;} after an expansion that needs none. */
  record Semicolon(int from) implements Found {}

  private final Map<String, MacroDefinition> macros;
  private final CallPlace.Tracker tracker;
  private boolean takesSemicolon;

  CallFinder(Map<String, MacroDefinition> macros, CallPlace first) {
    this.macros = macros;
    this.tracker = new CallPlace.Tracker(first);
  }

  /**
   * The next find from an offset on, or null. After a call, tell {@link #passed}, and go on from
   * its end.
   */
  @Nullable Found next(Code code, int from) {
    for (int at = code.tokenFrom(from); at < code.length(); ) {
      String token = code.token(at);
      int next = code.tokenFrom(at + token.length());
      MacroDefinition macro = tracker.place() == CallPlace.NO_CALL ? null : macros.get(token);
      if (macro != null && (next == code.length() || code.at(next) == '(')) {
        return call(macro, code, at, next);
      }
      boolean taken = takesSemicolon && token.equals(";");
      takesSemicolon = false;
      tracker.pass(token);
      if (taken) {
        return new Semicolon(at);
      }
      at = next;
    }
    return null;
  }

  private Found call(MacroDefinition macro, Code code, int name, int open) {
    int to = open == code.length() ? -1 : code.groupEnd(open);
    return to < 0 ? new Unfinished(macro, name) : new Call(macro, name, open, to, tracker.place());
  }

  /** Passes the call that was found last. */
  void passed(Expansion expansion) {
    takesSemicolon = expansion.takesSemicolon();
    tracker.passCall(takesSemicolon);
  }
}
