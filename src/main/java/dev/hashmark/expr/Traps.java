package dev.hashmark.expr;

import dev.hashmark.diagnostic.Problem;
import java.util.regex.Pattern;

/** Warns of results that are JCP's, and likely not what the author meant. */
final class Traps {
  /** A fraction below 1, or one that starts with a zero, is more likely a number than a version. */
  private static final Pattern NUMBER_AS_VERSION = Pattern.compile("[1-9]\\d*\\.(0|[1-9]\\d*)");

  private static final Pattern TEXT_AS_VERSION =
      Pattern.compile("(0|[1-9]\\d*)(\\.\\d+)*+(-[A-Za-z][\\w.-]*)?");
  private static final int LONGEST_VERSION = 40;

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
          && a.length() <= LONGEST_VERSION
          && b.length() <= LONGEST_VERSION
          && TEXT_AS_VERSION.matcher(a.text()).matches()
          && TEXT_AS_VERSION.matcher(b.text()).matches();
    }
    return left instanceof Value.Real a
        && right instanceof Value.Real b
        && isVersion(a)
        && isVersion(b);
  }

  private static boolean isVersion(Value.Real number) {
    return number.written() != null && NUMBER_AS_VERSION.matcher(number.written()).matches();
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
