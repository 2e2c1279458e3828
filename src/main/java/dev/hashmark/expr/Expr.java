package dev.hashmark.expr;

import static java.util.Objects.requireNonNullElse;

import dev.hashmark.diagnostic.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An expression of any dialect. Each {@code at} is an offset in the text that was parsed. */
public sealed interface Expr {
  Value evaluate(Scope scope);

  /** The expressions directly inside it. */
  List<Expr> operands();

  static Expr of(String text) {
    return new Literal(new Str(text));
  }

  /** An expression with no other inside it. */
  sealed interface Leaf extends Expr {
    @Override
    default List<Expr> operands() {
      return List.of();
    }
  }

  /** An expression around one other. */
  sealed interface Unary extends Expr {
    Expr operand();

    @Override
    default List<Expr> operands() {
      return List.of(operand());
    }
  }

  /** A constant. */
  record Literal(Value value) implements Leaf {
    @Override
    public Value evaluate(Scope scope) {
      return value;
    }
  }

  /**
   * A variable that must exist.
   *
   * @param spelling the name as it was written, with any hyphenated words that follow it
   */
  record Variable(String name, int at, String spelling) implements Leaf {
    public Variable(String name, int at) {
      this(name, at, name);
    }

    @Override
    public Value evaluate(Scope scope) {
      Value value = read(scope);
      Traps.checkZeros(this, value, scope);
      return value;
    }

    Value read(Scope scope) {
      Value value = scope.find(name);
      if (value == null) {
        value = scope.unknown();
        if (value == null) {
          throw scope.missing(spelling).orAt(at);
        }
        scope.absent(name);
      }
      return value;
    }
  }

  /** A variable with a value to stand in when it does not exist. */
  record Lookup(String name, Value absent) implements Leaf {
    @Override
    public Value evaluate(Scope scope) {
      return requireNonNullElse(scope.find(name), absent);
    }
  }

  /** Prefix {@code !}. {@code span} is the operand's, if that was written. */
  record Not(Expr operand, int at, @Nullable Span span) implements Unary {
    public Not(Expr operand, int at) {
      this(operand, at, null);
    }

    @Override
    public Value evaluate(Scope scope) {
      Value value = Evaluator.evaluate(operand, scope);
      if (value instanceof Value.Bool bool) {
        return Value.of(!bool.value());
      } else if (value instanceof Value.Int integer) {
        return new Value.Int(~integer.value());
      }
      throw new Problem("'!' needs BOOL or INT, not " + value.type(), at);
    }
  }

  /** Prefix {@code -}. */
  record Negate(Expr operand, int at) implements Unary {
    @Override
    public Value evaluate(Scope scope) {
      Value value = Evaluator.evaluate(operand, scope);
      if (!(value instanceof Value.Int || value instanceof Value.Real)) {
        throw new Problem("'-' needs a number, not " + value.type(), at);
      }
      return Operator.MINUS.apply(new Value.Int(0), value, scope);
    }
  }

  /** Any text as a truth value: all but {@code false}, {@code no} and {@code off} are true. */
  record Truth(Expr operand) implements Unary {
    private static final Set<String> UNTRUE = Set.of("false", "no", "off");

    @Override
    public Value evaluate(Scope scope) {
      return Value.of(
          !UNTRUE.contains(Evaluator.evaluate(operand, scope).text().toLowerCase(Locale.ROOT)));
    }
  }

  /**
   * Operators of one level, left to right. It is flat, so that its length needs no stack.
   *
   * @param spans one for each operand; or none, if the chain was not written so
   */
  record Chain(Expr first, List<Link> rest, List<Span> spans) implements Expr {
    public Chain(Expr first, List<Link> rest) {
      this(first, rest, List.of());
    }

    @Override
    public Value evaluate(Scope scope) {
      Link link = rest.get(0);
      boolean compares = link.mayCompareVersions();
      Value left = operand(first, compares, scope);
      // The commonest condition compares two whole numbers.
      if (left instanceof Value.Int a
          && link.operand() instanceof Literal literal
          && literal.value() instanceof Value.Int b
          && link.operator().isComparison()
          && rest.size() == 1) {
        return link.operator().compared(Long.compare(a.value(), b.value()));
      }
      for (int i = 0, count = rest.size(); i < count; link = ++i < count ? rest.get(i) : link) {
        if (!link.operator().isDecidedBy(left) || link.eager()) {
          Value right = operand(link.operand(), compares, scope);
          if (compares && !(left instanceof Value.Version || right instanceof Value.Version)) {
            Traps.checkZeros(first, left, scope);
            Traps.checkZeros(link.operand(), right, scope);
          }
          try {
            Value result = link.operator().apply(left, right, scope);
            if (!(left instanceof Value.Bool
                || result instanceof Value.Int
                || (left instanceof Value.Int && result instanceof Value.Bool))) {
              Traps.check(left, link, right, result, scope);
            }
            left = result;
          } catch (Problem e) {
            throw e.orAt(link.at());
          }
        }
      }
      return left;
    }

    @Override
    public List<Expr> operands() {
      List<Expr> operands = new ArrayList<>(rest.size() + 1);
      operands.add(first);
      for (Link link : rest) {
        operands.add(link.operand());
      }
      return operands;
    }

    /** Whether a variable counts as a number in a comparison is known only once both sides are. */
    private static Value operand(Expr expr, boolean compared, Scope scope) {
      if (expr instanceof Literal literal) {
        return literal.value();
      }
      return compared && expr instanceof Variable variable
          ? variable.read(scope)
          : Evaluator.evaluate(expr, scope);
    }
  }

  /** One step of a chain. An {@code eager} operand has effects, and is never skipped. */
  record Link(Operator operator, Expr operand, boolean eager, int at) {
    /** False for the usual comparison with a number or a string. */
    boolean mayCompareVersions() {
      return operator.isComparison()
          && !(operand instanceof Literal literal && !(literal.value() instanceof Value.Version));
    }
  }

  /** A call of a built-in function. */
  record Call(Builtin function, List<Expr> operands, int at) implements Expr {
    @Override
    public Value evaluate(Scope scope) {
      List<Value> values = new ArrayList<>(2);
      for (Expr argument : operands) {
        // vercmp sees a variable as it was written, so that needs no warning.
        values.add(
            function == Builtin.VERCMP && argument instanceof Variable variable
                ? variable.read(scope)
                : Evaluator.evaluate(argument, scope));
      }
      try {
        return function.apply(values, scope);
      } catch (Problem e) {
        throw e.orAt(at);
      }
    }
  }

  /** A call of an extension's function. */
  record UserCall(String name, List<Expr> operands, int at) implements Expr {
    @Override
    public Value evaluate(Scope scope) {
      List<Value> values = Evaluator.evaluateAll(operands, scope);
      try {
        return scope.callExtension(name, values);
      } catch (Problem e) {
        throw e.orAt(at);
      }
    }
  }

  /**
   * The text of a value, with the macros in it expanded. A mistake in one of them is reported at
   * {@code at}.
   */
  record Expanded(Expr operand, MacroSyntax syntax, int at) implements Unary {
    @Override
    public Value evaluate(Scope scope) {
      String text = Evaluator.evaluate(operand, scope).text();
      try {
        return new Str(MacroExpander.expand(text, syntax, scope));
      } catch (Problem e) {
        throw new Problem(e.getMessage(), e.hint(), at);
      }
    }
  }

  /** A comparison of two of C#'s symbols, which compares only whether they are defined. */
  record SymbolComparison(String left, String right, Expr operand, int at) implements Unary {
    @Override
    public Value evaluate(Scope scope) {
      for (String name : List.of(left, right)) {
        Value value = scope.find(name);
        if (value != null && !value.text().matches("true|false|")) {
          scope.warn(
              new Problem(
                  "this compares only whether the two are defined, and not the value that "
                      + Problem.quote(name)
                      + " was given",
                  "give each case a symbol of its own, or use the jcp dialect, whose variables have values",
                  at));
          break;
        }
      }
      return Evaluator.evaluate(operand, scope);
    }
  }

  /** Text that did not parse. That is an error only if it is evaluated. */
  record Invalid(Problem problem) implements Leaf {
    @Override
    public Value evaluate(Scope scope) {
      throw problem;
    }
  }
}
