package dev.hashmark.render.macros;

import dev.hashmark.diagnostic.Problem;
import dev.hashmark.expr.Expr;
import dev.hashmark.program.MacroHead;
import dev.hashmark.render.Origin;
import dev.hashmark.source.Chars;
import dev.hashmark.source.Code;
import dev.hashmark.source.CodeScanner;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/**
 * A macro with parameters, ready to be expanded.
 *
 * @param calls the names that its body calls, be they macros or methods
 */
record MacroDefinition(
    MacroHead head, Expansion.Form form, List<Piece> pieces, List<String> calls, Origin origin) {
  /** Stands in a body's code for a value that is known only at the call. */
  private static final char VALUE = '\uFFFC';

  /** A part of the body. */
  sealed interface Piece {
    /** Whether a sign stands directly before it, which a sign at its start must not join. */
    boolean followsSign();
  }

  /** Code, or a value to be computed at the call. */
  record Fixed(Expr text, boolean followsSign) implements Piece {}

  /** The place of an argument. {@code next} is the first character of the token after it. */
  record Use(int parameter, Style style, boolean followsSign, CallPlace place, char next)
      implements Piece {}

  /** How an argument is put in. */
  enum Style {
    EXPRESSION,
    TEXT,
    JOINED,
    QUOTED
  }

  /** {@code body} is as in {@link Op.Macro}. */
  static MacroDefinition of(
      MacroHead head,
      List<Expr> body,
      boolean block,
      CodeScanner.Language language,
      Origin origin) {
    StringBuilder text = new StringBuilder();
    Map<Integer, Expr> values = new HashMap<>();
    for (Expr part : body) {
      if (part instanceof Expr.Literal literal) {
        text.append(literal.value().text());
      } else {
        values.put(text.length(), part);
        text.append(VALUE);
      }
    }
    CodeScanner scanner = new CodeScanner(language);
    Code code = scanner.split(text.append('\n').toString());
    if (scanner.isInside()) {
      throw new Problem(
          "a comment or literal is not closed in the body of " + Problem.quote(head.name()));
    }
    List<Expr> kept = new ArrayList<>();
    for (int at = text.indexOf("" + VALUE); at >= 0; at = text.indexOf("" + VALUE, at + 1)) {
      if (code.at(at) != Code.GAP) {
        kept.add(values.getOrDefault(at, Expr.of("" + VALUE)));
      }
    }
    Code line = code.compact(true);
    if (line.text().chars().anyMatch(Chars::isLineEnd)) {
      throw new Problem(
          "the body of "
              + Problem.quote(head.name())
              + " has a literal that spans lines, or is not closed",
          "an expansion is one line: write the literal with \\n");
    }
    Expansion.Form form =
        block
            ? Expansion.Form.BLOCK
            : Shapes.isEnded(line) ? Expansion.Form.STATEMENT : Expansion.Form.EXPRESSION;
    return new MacroDefinition(
        head,
        form,
        pieces(
            head,
            line,
            form == Expansion.Form.EXPRESSION ? CallPlace.OPERAND : CallPlace.STATEMENT,
            kept.iterator()),
        calls(head, line),
        origin);
  }

  private static List<String> calls(MacroHead head, Code body) {
    List<String> names = new ArrayList<>();
    CallPlace.Tracker tracker = new CallPlace.Tracker(CallPlace.OPERAND);
    for (int at = 0; at < body.length(); at = body.nextToken(at)) {
      String token = body.token(at);
      if (tracker.place() != CallPlace.NO_CALL
          && body.at(body.nextToken(at)) == '('
          && head.indexOf(token) < 0) {
        names.add(token);
      }
      tracker.pass(token);
    }
    return List.copyOf(names);
  }

  private static List<Piece> pieces(
      MacroHead head, Code body, CallPlace first, Iterator<Expr> values) {
    List<Piece> pieces = new ArrayList<>();
    CallPlace.Tracker tracker = new CallPlace.Tracker(first);
    int done = 0;
    int previous = body.length();
    for (int at = 0; at < body.length(); at = body.nextToken(at)) {
      int next = body.nextToken(at);
      int parameter = head.indexOf(body.token(body.is(at, "#") ? next : at));
      if (body.is(at, "##")) {
        addFixed(body.slice(done, Chars.trimEnd(body.text(), done, at)), values, pieces);
        done = next;
      } else if (parameter >= 0 && !body.is(previous, ".")) {
        addFixed(body.slice(done, at), values, pieces);
        Style style =
            body.is(at, "#")
                ? Style.QUOTED
                : body.is(previous, "##") || body.is(next, "##")
                    ? Style.JOINED
                    : head.takesText(parameter) ? Style.TEXT : Style.EXPRESSION;
        pieces.add(
            new Use(parameter, style, followsSign(body, at), tracker.place(), body.at(next)));
        at = style == Style.QUOTED ? next : at;
        done = body.tokenEnd(at);
      }
      tracker.pass(body.token(at));
      previous = at;
    }
    addFixed(body.slice(done, body.length()), values, pieces);
    return List.copyOf(pieces);
  }

  private static boolean followsSign(Code code, int at) {
    return at > 0 && (code.at(at - 1) == '+' || code.at(at - 1) == '-');
  }

  private static void addFixed(Code code, Iterator<Expr> values, List<Piece> pieces) {
    for (int from = 0; from < code.length(); ) {
      int value = code.text().indexOf(VALUE, from);
      int to = value == from ? from + 1 : value < 0 ? code.length() : value;
      pieces.add(
          value == from
              ? new Fixed(values.next(), followsSign(code, from))
              : new Fixed(Expr.of(code.text().substring(from, to)), false));
      from = to;
    }
  }

  /** How often the body has the expanded argument of a parameter. */
  long countUses(int parameter) {
    long count = 0;
    for (Piece piece : pieces) {
      if (piece instanceof Use use && use.parameter() == parameter && use.style() != Style.QUOTED) {
        count++;
      }
    }
    return count;
  }

  /** Where it is defined, for messages. */
  String where() {
    return origin.place().name() + ":" + origin.shownLine();
  }
}
