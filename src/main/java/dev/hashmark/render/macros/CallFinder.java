package dev.hashmark.render.macros;

import dev.hashmark.source.Code;
import java.util.BitSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the calls of macros in code that comes piece by piece. It remembers what the last tokens
 * were.
 */
final class CallFinder {
  /** What the token before a name makes of it. */
  enum Context {
    PLAIN,
    /** It is a member, an annotation or a class, and so no macro. */
    NO_CALL,
    /** It starts the body of an {@code if}, an {@code else} or a loop. */
    CONTROLLED,
    /** It starts the body of a lambda, so a {@code ;} after it ends the statement around that. */
    LAMBDA
  }

  /** Something that is not copied as it stands. */
  sealed interface Found {
    int from();
  }

  /** A call from its name to after its closing bracket. */
  record Call(MacroDefinition macro, int from, int open, int to, Context context)
      implements Found {}

  /** A macro's name, with a call that may be finished by the next piece. */
  record Unfinished(MacroDefinition macro, int from) implements Found {}

  /** The {@code ;} after an expansion that needs none. */
  record Semicolon(int from) implements Found {}

  private static final Set<String> CONTROLS =
      Set.of("if", "while", "for", "foreach", "using", "lock");

  private final Map<String, MacroDefinition> macros;

  /** For each open bracket, whether it holds the condition of an {@code if} or a loop. */
  private final BitSet conditions = new BitSet(0);

  private int depth;
  private String previous = "";
  private boolean inCaseLabel;
  private Context context;
  private boolean takesSemicolon;

  CallFinder(Map<String, MacroDefinition> macros, Context context) {
    this.macros = macros;
    this.context = context;
  }

  /** The next find from an offset on, or null. After a call, go on from its end. */
  @Nullable Found next(Code code, int from) {
    for (int at = code.tokenFrom(from); at < code.length(); ) {
      String token = code.token(at);
      int next = code.tokenFrom(at + token.length());
      MacroDefinition macro = context == Context.NO_CALL ? null : macros.get(token);
      if (macro != null && (next == code.length() || code.at(next) == '(')) {
        return call(macro, code, at, next);
      }
      boolean taken = takesSemicolon && token.equals(";");
      pass(token);
      if (taken) {
        return new Semicolon(at);
      }
      at = next;
    }
    return null;
  }

  private Found call(MacroDefinition macro, Code code, int name, int open) {
    int to = open == code.length() ? -1 : code.groupEnd(open);
    if (to < 0) {
      return new Unfinished(macro, name);
    }
    Call call = new Call(macro, name, open, to, context);
    pass("");
    return call;
  }

  /** Makes a {@code ;} go if it comes next. */
  void takeSemicolon() {
    takesSemicolon = true;
  }

  boolean takesSemicolon() {
    return takesSemicolon;
  }

  private void pass(String token) {
    takesSemicolon = false;
    context =
        switch (token) {
          case ".", "::", "@", "new" -> Context.NO_CALL;
          case "else", "do" -> Context.CONTROLLED;
          case "->", "=>" -> inCaseLabel ? Context.PLAIN : Context.LAMBDA;
          case ")" -> depth > 0 && conditions.get(--depth) ? Context.CONTROLLED : Context.PLAIN;
          default -> Context.PLAIN;
        };
    switch (token) {
      case "(" -> conditions.set(depth++, CONTROLS.contains(previous));
      case "case", "default" -> inCaseLabel = true;
      case "->", "=>", ":", ";", "{" -> inCaseLabel = false;
      default -> {}
    }
    previous = token;
  }
}
