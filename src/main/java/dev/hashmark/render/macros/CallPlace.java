package dev.hashmark.render.macros;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;

/** Where a call, or an argument in a macro's body, stands among the tokens of Java or C#. */
enum CallPlace {
  /** Inside an expression or a declaration. */
  OPERAND,
  /** After what makes a name a member, an annotation or a class, so that it is no macro. */
  NO_CALL,
  /** At the start of a statement among others. */
  STATEMENT,
  /** At the start of the body of an {@code if}, an {@code else} or a loop. */
  CONTROLLED,
  LABELLED,
  CASE_ARROW,
  /** At the start of a lambda's body, so a {@code ;} after it ends the statement around that. */
  LAMBDA,
  /** At the start of a part of a {@code for}'s head. */
  FOR_CLAUSE;

  /**
   * Whether what stands here is a whole statement or body, given the first character of the token
   * after it, or 0 if none follows.
   */
  boolean isWholeBefore(char next) {
    return switch (this) {
      case OPERAND, NO_CALL -> false;
      case STATEMENT, CONTROLLED, LABELLED, CASE_ARROW -> next == ';';
      case FOR_CLAUSE -> ";,)".indexOf(next) >= 0;
      case LAMBDA -> next == 0 || ";,)}:".indexOf(next) >= 0;
    };
  }

  /** Follows tokens, and knows the place of the next. */
  static final class Tracker {
    private static final Set<String> CONTROLS =
        Set.of("if", "while", "for", "foreach", "using", "lock");

    /** For each open bracket: the token before it if it is a round one, and else itself. */
    private final Deque<String> brackets = new ArrayDeque<>();

    private CallPlace place;
    private CallPlace placeOfPrevious = OPERAND;
    private String previous = "";
    private boolean inCaseLabel;

    /** How deep it is in the type arguments of a member, as in {@code List.<T>of}. */
    private int typeDepth;

    Tracker(CallPlace first) {
      this.place = first;
    }

    CallPlace place() {
      return place;
    }

    /** Passes a call, which has given whole statements or has not. */
    void passCall(boolean statements) {
      pass(statements ? ";" : "name");
    }

    void pass(String token) {
      CallPlace next = after(token);
      placeOfPrevious = place;
      place = next;
      previous = token;
      switch (token) {
        case "case", "default" -> inCaseLabel = true;
        case "->", "=>", ":", ";", "{" -> inCaseLabel = false;
        default -> {}
      }
    }

    private CallPlace after(String token) {
      if (token.equals("<") && (typeDepth > 0 || place == NO_CALL)) {
        typeDepth++;
        return OPERAND;
      } else if (token.equals(">") && typeDepth > 0) {
        return --typeDepth == 0 ? NO_CALL : OPERAND;
      }
      boolean inFor = "for".equals(brackets.peek());
      return switch (token) {
        case ".", "::", "@", "new" -> NO_CALL;
        case "else", "do" -> CONTROLLED;
        case "->", "=>" -> inCaseLabel ? CASE_ARROW : LAMBDA;
        case ":" -> inCaseLabel ? STATEMENT : startsStatement(placeOfPrevious) ? LABELLED : OPERAND;
        case ";" -> inFor ? FOR_CLAUSE : STATEMENT;
        case "," -> inFor ? FOR_CLAUSE : OPERAND;
        case "(", "[", "{" -> {
          brackets.push(token.equals("(") ? previous : token);
          yield token.equals("{") ? STATEMENT : previous.equals("for") ? FOR_CLAUSE : OPERAND;
        }
        case ")", "]", "}" -> {
          String opener = brackets.poll();
          yield token.equals("}")
              ? STATEMENT
              : opener != null && CONTROLS.contains(opener) ? CONTROLLED : OPERAND;
        }
        default -> OPERAND;
      };
    }

    private static boolean startsStatement(CallPlace place) {
      return place == STATEMENT || place == CONTROLLED || place == LABELLED;
    }
  }
}
