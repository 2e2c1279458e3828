package dev.hashmark.expr;

import dev.hashmark.diagnostic.Limits;
import dev.hashmark.diagnostic.Problem;
import dev.hashmark.diagnostic.Suggestions;
import dev.hashmark.source.Chars;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Parses JCP's expressions. */
public final class ExprParser {
  private final Tokens tokens;
  private final Limits limits;
  private final List<Problem> warnings;
  private int depth;
  private int userCalls;
  private @Nullable Span lastBracketed;

  private ExprParser(Tokens tokens, Limits limits, List<Problem> warnings) {
    this.tokens = tokens;
    this.limits = limits;
    this.warnings = warnings;
  }

  /** Parses a text that is nothing but an expression. */
  public static Expr parse(String text, Limits limits) {
    return parse(text, 0, text.length(), false, limits, new ArrayList<>());
  }

  /**
   * Parses a range, and adds the traps that it sees to {@code warnings}. A mistake gives an {@link
   * Expr.Invalid}. With {@code comments}, a line comment may follow.
   */
  public static Expr parse(
      String text, int from, int to, boolean comments, Limits limits, List<Problem> warnings) {
    return parseWithSpan(text, from, to, comments, limits, warnings).expr();
  }

  /** An expression, and where it stands. */
  public record Parsed(Expr expr, Span span) {}

  public static Parsed parseWithSpan(
      String text, int from, int to, boolean comments, Limits limits, List<Problem> warnings) {
    ExprParser parser = new ExprParser(new Tokens(text, from, to, comments), limits, warnings);
    int known = warnings.size();
    try {
      int start = parser.tokens.start();
      Expr expr = parser.level(0);
      parser.tokens.expectEnd();
      return new Parsed(expr, parser.spanFrom(start));
    } catch (Problem e) {
      warnings.subList(known, warnings.size()).clear();
      return new Parsed(new Expr.Invalid(e.orAt(from)), new Span(from, to));
    }
  }

  private Span spanFrom(int start) {
    return Span.of(start, tokens.lastEnd(), lastBracketed);
  }

  /**
   * Parses the expression of a macro that stands at an offset. It is cached unless it earns a
   * warning, which each use must repeat.
   */
  static Expr parseMacro(String text, int at, Scope scope) {
    List<Problem> traps = new ArrayList<>();
    Expr expr = parse(text, 0, text.length(), false, scope.limits(), traps);
    for (Problem trap : traps) {
      scope.warn(trap.shifted(at));
    }
    if (traps.isEmpty()) {
      scope.macros().put(text, text.hashCode(), expr);
    }
    return expr;
  }

  /** Parses the arguments of a directive, which commas separate. */
  public static List<Expr> parseList(
      String text, int from, int to, Limits limits, List<Problem> warnings) {
    ExprParser parser = new ExprParser(new Tokens(text, from, to, true), limits, warnings);
    try {
      List<Expr> list = parser.list();
      parser.tokens.expectEnd();
      return list;
    } catch (Problem e) {
      return List.of(new Expr.Invalid(e.orAt(from)));
    }
  }

  /** Whether a text is one identifier that an expression would read as a variable. */
  public static boolean isVariableName(String name, Limits limits) {
    return parse(name, limits) instanceof Expr.Variable variable && variable.name().equals(name);
  }

  private List<Expr> list() {
    List<Expr> list = new ArrayList<>();
    do {
      list.add(level(0));
    } while (tokens.take(','));
    return List.copyOf(list);
  }

  /** Parses operands joined by operators of at least the given level. */
  private Expr level(int lowest) {
    int start = tokens.start();
    Expr left = operand();
    Operator operator = tokens.peekOperator();
    while (operator != null && operator.level >= lowest) {
      int level = operator.level;
      List<Expr.Link> links = new ArrayList<>(2);
      List<Span> spans = new ArrayList<>(List.of(spanFrom(start)));
      while (operator != null && operator.level == level) {
        int at = tokens.start();
        int before = userCalls;
        tokens.skip(operator);
        int rightStart = tokens.start();
        Expr right = level(level + 1);
        spans.add(spanFrom(rightStart));
        links.add(new Expr.Link(operator, right, userCalls > before, at));
        operator = tokens.peekOperator();
      }
      if (level == Operator.LOGIC) {
        warnOfMixedLogic(links);
      }
      left = new Expr.Chain(left, List.copyOf(links), List.copyOf(spans));
    }
    return left;
  }

  private void warnOfMixedLogic(List<Expr.Link> links) {
    Operator first = links.get(0).operator();
    for (Expr.Link link : links) {
      if (link.operator() != first) {
        warnings.add(
            new Problem(
                "'"
                    + first.symbol()
                    + "' and '"
                    + link.operator().symbol()
                    + "' are mixed without brackets; unlike in Java, they are taken from left to right",
                "add brackets",
                link.at()));
        return;
      }
    }
  }

  private Expr operand() {
    int at = tokens.start();
    char c = tokens.peek();
    if (Chars.isWordStart(c)) {
      return named(tokens.name(), at);
    } else if ((c >= '0' && c <= '9') || c == '.') {
      return new Expr.Literal(tokens.number());
    } else if (c == '"') {
      return new Expr.Literal(tokens.string(warnings));
    } else if (tokens.take('$')) {
      userCalls++;
      String name = tokens.name();
      return new Expr.UserCall(name, arguments(), at);
    } else if (c != '(' && c != '!' && c != '-') {
      throw tokens.unexpected("a value");
    }
    tokens.take(c);
    limits.checkNesting(++depth, "brackets and prefix operators");
    int start = tokens.start();
    Expr inner = c == '(' ? level(0) : operand();
    Span span = spanFrom(start);
    depth--;
    if (c != '(') {
      return c == '!' ? new Expr.Not(inner, at, span) : new Expr.Negate(inner, at);
    }
    close();
    lastBracketed = span.inBrackets(at, tokens.lastEnd());
    return inner;
  }

  private Expr named(String name, int at) {
    if (name.equals("true") || name.equals("false")) {
      return new Expr.Literal(Value.of(name.equals("true")));
    }
    Builtin function = Builtin.named(name);
    if (tokens.peek() != '(' && (function == null || !function.isReserved())) {
      return new Expr.Variable(name.intern(), at, tokens.spelling(at));
    } else if (function == null) {
      throw new Problem(
          "unknown function " + Problem.quote(name),
          Suggestions.nearest(name, Builtin.names()).orElse(null),
          at);
    }
    List<Expr> arguments = arguments();
    function.checkCount(arguments.size(), at);
    if ((function == Builtin.DEFINED || function == Builtin.IS)
        && arguments.get(0) instanceof Expr.Variable bare) {
      warnings.add(
          new Problem(
              "with no quotes, this asks about the variable whose name is the value of "
                  + Problem.quote(bare.spelling()),
              "write \"" + bare.spelling() + "\"; or, if that is meant, \"\" + " + bare.spelling(),
              bare.at()));
    }
    return new Expr.Call(function, arguments, at);
  }

  private List<Expr> arguments() {
    if (!tokens.take('(')) {
      throw tokens.unexpected("'(' after a function's name");
    }
    limits.checkNesting(++depth, "brackets and prefix operators");
    List<Expr> arguments = tokens.peek() == ')' ? List.of() : list();
    close();
    depth--;
    return arguments;
  }

  private void close() {
    if (!tokens.take(')')) {
      throw tokens.unexpected("')'");
    }
  }
}
