package dev.hashmark.expr;

import dev.hashmark.diagnostic.Problem;

/** Warns of results that are JCP's, and likely not what the author meant. */
final class Traps {
  private Traps() {}

  /** Looks at one step of a chain of operators. */
  static void check(Value left, Expr.Link link, Value right, Value result, Scope scope) {
    Operator operator = link.operator();
    if (result instanceof Str) {
      checkWritten(left, link.at(), scope);
      checkWritten(right, link.at(), scope);
    } else if (operator.level == Operator.COMPARISON && areVersions(left, operator, right)) {
      int order = Versions.compare(left, right);
      if (!operator.compared(order).equals(result)) {
        String cause =
            Problem.quote(left.spelling())
                + " and "
                + Problem.quote(right.spelling())
                + " are compared as "
                + (left instanceof Str ? "texts" : "numbers")
                + ", and as versions they would give the opposite";
        scope.warn(new Problem(cause, Versions.hint(operator, right.spelling()), link.at()));
      }
    }
  }

  private static boolean areVersions(Value left, Operator operator, Value right) {
    if (left instanceof Str a && right instanceof Str b) {
      return operator != Operator.EQUAL
          && operator != Operator.NOT_EQUAL
          && Versions.looksLikeOne(a)
          && Versions.looksLikeOne(b);
    }
    return left instanceof Value.Real a
        && right instanceof Value.Real b
        && Versions.looksLikeOne(a)
        && Versions.looksLikeOne(b);
  }

  /** Looks at a value that is about to become text. */
  static void checkWritten(Value value, int at, Scope scope) {
    if (value.isRespelt()) {
      scope.warn(
          new Problem(
              "a value that was given as "
                  + Problem.quote(value.spelling())
                  + " reads as a number, and is written as "
                  + Problem.quote(value.text()),
              "give it as a string: --var='NAME=\"text\"', or in Maven read mvn.project.property.NAME",
              at));
    } else if (value instanceof Value.Real real && real.lostDigits()) {
      scope.warn(
          new Problem(
              "the number "
                  + real.spelling()
                  + " has more digits than a FLOAT holds, and is written as "
                  + real.text(),
              "write it in quotes, as a string",
              at));
    }
  }

  /** Looks at a value that an expression gave, and that is used as a number. */
  static void checkZeros(Expr source, Value value, Scope scope) {
    if (value instanceof Value.Real real
        && source instanceof Expr.Variable variable
        && real.lostZeros()) {
      String cause =
          Problem.quote(variable.name())
              + " was written "
              + real.spelling()
              + ", and reads as the number "
              + real.text();
      scope.warn(
          new Problem(
              cause,
              "compare it with a version of three numbers, such as "
                  + real.spelling()
                  + ".0, or with vercmp()"));
    }
  }
}
