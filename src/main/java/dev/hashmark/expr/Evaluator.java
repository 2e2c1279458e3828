package dev.hashmark.expr;

import static java.util.Objects.requireNonNullElse;

import dev.hashmark.diagnostic.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Turns an expression into a value. */
public final class Evaluator {
  private static final Value ZERO = new Value.Int(0);
  private static final Set<String> UNTRUE = Set.of("false", "no", "off");

  private Evaluator() {}

  public static Value evaluate(Expr expr, Scope scope) {
    if (expr instanceof Expr.Literal literal) {
      return literal.value();
    } else if (expr instanceof Expr.Variable variable) {
      Value value = read(variable, scope);
      if (value instanceof Value.Real real && real.lostZeros()) {
        scope.warn(
            new Problem(
                Problem.quote(variable.name())
                    + " was written "
                    + real.spelling()
                    + ", and reads as the number "
                    + real.text(),
                "compare versions with vercmp()",
                variable.at()));
      }
      return value;
    } else if (expr instanceof Expr.Chain chain) {
      return fold(chain, scope);
    } else if (expr instanceof Expr.Template template) {
      return new Str(MacroExpander.expand(template, scope));
    }
    return evaluateRarer(expr, scope);
  }

  private static Value evaluateRarer(Expr expr, Scope scope) {
    if (expr instanceof Expr.Not not) {
      return not(evaluate(not.operand(), scope), not.at());
    } else if (expr instanceof Expr.Lookup lookup) {
      return requireNonNullElse(scope.find(lookup.name()), lookup.absent());
    } else if (expr instanceof Expr.Truth truth) {
      return Value.of(
          !UNTRUE.contains(evaluate(truth.operand(), scope).text().toLowerCase(Locale.ROOT)));
    } else if (expr instanceof Expr.Negate negate) {
      Value operand = evaluate(negate.operand(), scope);
      if (operand instanceof Str || operand instanceof Value.Bool) {
        throw new Problem("'-' needs a number, not " + operand.type(), "", negate.at());
      }
      return Operator.MINUS.apply(ZERO, operand, scope.limits());
    } else if (expr instanceof Expr.Call call) {
      List<Value> arguments = new ArrayList<>(2);
      for (Expr argument : call.arguments()) {
        // vercmp sees a variable as it was written, so that needs no warning.
        arguments.add(
            call.function() == Builtin.VERCMP && argument instanceof Expr.Variable variable
                ? read(variable, scope)
                : evaluate(argument, scope));
      }
      try {
        return call.function().apply(arguments, scope);
      } catch (Problem e) {
        throw e.orAt(call.at());
      }
    } else if (expr instanceof Expr.UserCall call) {
      List<Value> arguments = evaluateAll(call.arguments(), scope);
      try {
        return scope.callExtension(call.name(), arguments);
      } catch (Problem e) {
        throw e.orAt(call.at());
      }
    } else if (expr instanceof Expr.Expanded expanded) {
      return new Str(
          MacroExpander.expand(evaluate(expanded.value(), scope).text(), expanded.syntax(), scope));
    }
    throw ((Expr.Invalid) expr).problem();
  }

  public static List<Value> evaluateAll(List<Expr> expressions, Scope scope) {
    List<Value> values = new ArrayList<>(expressions.size());
    for (Expr expr : expressions) {
      values.add(evaluate(expr, scope));
    }
    return values;
  }

  /** Evaluates a condition. Nothing converts to BOOL. */
  public static boolean test(Expr condition, Scope scope) {
    Value value = evaluate(condition, scope);
    if (value instanceof Value.Bool bool) {
      return bool.value();
    }
    throw new Problem(
        "a condition must be BOOL, not " + value.type(),
        value instanceof Str ? "compare it, as in x == \"true\"" : "compare it, as in x != 0",
        condition instanceof Expr.Variable variable ? variable.at() : -1);
  }

  private static Value read(Expr.Variable variable, Scope scope) {
    Value value = scope.find(variable.name());
    if (value == null) {
      value = scope.unknown();
    }
    if (value == null) {
      throw scope.missing(variable.name()).orAt(variable.at());
    }
    return value;
  }

  private static Value fold(Expr.Chain chain, Scope scope) {
    Value left = evaluate(chain.first(), scope);
    for (int i = 0; i < chain.rest().size(); i++) {
      Expr.Link link = chain.rest().get(i);
      if (link.eager() || !link.operator().isDecidedBy(left)) {
        Value right = evaluate(link.operand(), scope);
        try {
          left = link.operator().apply(left, right, scope.limits());
        } catch (Problem e) {
          throw e.orAt(link.at());
        }
      }
    }
    return left;
  }

  private static Value not(Value operand, int at) {
    if (operand instanceof Value.Bool bool) {
      return Value.of(!bool.value());
    } else if (operand instanceof Value.Int integer) {
      return new Value.Int(~integer.value());
    }
    throw new Problem("'!' needs BOOL or INT, not " + operand.type(), "", at);
  }
}
