package dev.hashmark.render.macros;

import dev.hashmark.source.Code;

/**
 * The text that replaces a call or a parameter, with the brackets or braces that it needs to keep
 * its meaning where it stands.
 *
 * @param takesSemicolon whether a {@code ;} after it goes with it
 */
record Expansion(String text, boolean takesSemicolon) {
  /** What a piece of code is the text of. */
  enum Form {
    /** A macro of one line that is no statement, or an ordinary argument. */
    EXPRESSION,
    /** A macro of one line that ends in {@code ;} or a brace. */
    STATEMENT,
    /** A macro whose body has lines of its own. */
    BLOCK,
    /** An argument for a {@code text} parameter, which is never put in brackets. */
    TEXT
  }

  /** Fits code into a place. {@code next} is the first character of the token that follows. */
  static Expansion of(Code code, Form form, CallPlace place, char next) {
    boolean whole = place.isWholeBefore(next);
    boolean ended = Shapes.isEnded(code);
    if ((whole || ended || form == Form.BLOCK) && !isExpression(code, place)) {
      if (!ended && whole && (form != Form.BLOCK || Shapes.startsWithKeyword(code))) {
        return statements(new Code(code.text() + ";", code.mask() + ";"), false, place, next);
      } else if (ended || form == Form.BLOCK) {
        return statements(code, form == Form.STATEMENT, place, next);
      }
    }
    Code bare = Shapes.withoutBrackets(code);
    if (whole && Shapes.isStatementExpression(bare)) {
      return new Expansion(bare.text(), false);
    }
    return new Expansion(
        form == Form.TEXT || Shapes.isSimple(code) ? code.text() : "(" + code.text() + ")", false);
  }

  /** A switch is an expression only where no statement can stand. */
  private static boolean isExpression(Code code, CallPlace place) {
    return Shapes.isExpression(code)
        && (place == CallPlace.OPERAND || !code.is(code.tokenFrom(0), "switch"));
  }

  /** {@code ownScope} says whether they get braces wherever those are allowed. */
  private static Expansion statements(Code code, boolean ownScope, CallPlace place, char next) {
    String text = code.text();
    boolean one = Shapes.isOneStatement(code);
    if (place == CallPlace.FOR_CLAUSE
        && place.isWholeBefore(next)
        && (text.isBlank() || (one && text.endsWith(";")))) {
      return new Expansion(text.isBlank() ? "" : text.substring(0, text.length() - 1), false);
    }
    int first = code.tokenFrom(0);
    boolean isBlock = one && code.at(first) == '{';
    boolean braced =
        switch (place) {
          case OPERAND, NO_CALL, STATEMENT, FOR_CLAUSE -> ownScope;
          case CONTROLLED -> ownScope || !one || Shapes.mayTakeElse(code);
          // A loop must keep its label, for a continue in it.
          case LABELLED ->
              !one || (ownScope && !(code.is(first, "for") || code.is(first, "while")));
          case CASE_ARROW ->
              ownScope
                  || !(isBlock
                      || (one && (code.is(first, "throw") || !Shapes.startsWithKeyword(code))));
          case LAMBDA -> ownScope || !isBlock;
        };
    return new Expansion(braced ? "{ " + text + " }" : text, place != CallPlace.LAMBDA);
  }
}
