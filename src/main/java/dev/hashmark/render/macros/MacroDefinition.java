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

/** A macro with parameters, ready to be expanded. */
record MacroDefinition(MacroHead head, Form form, List<Piece> pieces, Origin origin) {
  /** Stands in a body's code for a value that is known only at the call. */
  private static final char VALUE = '\uFFFC';

  /** What goes around the body. */
  enum Form {
    /** An expression that needs no brackets, unless its arguments make it need them. */
    SIMPLE,
    EXPRESSION,
    STATEMENT,
    BLOCK
  }

  /** A part of the body. */
  sealed interface Piece {}

  /** Code, or a value to be computed at the call. */
  record Fixed(Expr text) implements Piece {}

  /** The place of an argument. */
  record Use(int parameter, Style style) implements Piece {}

  /** How an argument is put in. */
  enum Style {
    BRACKETED,
    AS_IT_IS,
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
    return new MacroDefinition(
        head,
        block ? Form.BLOCK : formOf(line, language),
        pieces(head, line, kept.iterator()),
        origin);
  }

  private static Form formOf(Code body, CodeScanner.Language language) {
    if (body.mask().endsWith(";") || body.mask().endsWith("}")) {
      return Form.STATEMENT;
    }
    String shape = body.text().replace(VALUE, 'x').replaceAll("\\s*##\\s*|#", "");
    return Shapes.isSimple(Code.of(shape, language)) ? Form.SIMPLE : Form.EXPRESSION;
  }

  private static List<Piece> pieces(MacroHead head, Code body, Iterator<Expr> values) {
    List<Piece> pieces = new ArrayList<>();
    int done = 0;
    int previous = body.length();
    for (int at = 0; at < body.length(); at = body.nextToken(at)) {
      int next = body.nextToken(at);
      int parameter = head.indexOf(body.token(body.is(at, "#") ? next : at));
      if (body.is(at, "##")) {
        addFixed(body.text().substring(done, Chars.trimEnd(body.text(), done, at)), values, pieces);
        done = next;
      } else if (parameter >= 0 && !body.is(previous, ".")) {
        addFixed(body.text().substring(done, at), values, pieces);
        boolean bare = head.takesText(parameter) || body.is(previous, "##") || body.is(next, "##");
        Style style = body.is(at, "#") ? Style.QUOTED : bare ? Style.AS_IT_IS : Style.BRACKETED;
        pieces.add(new Use(parameter, style));
        at = style == Style.QUOTED ? next : at;
        done = body.tokenEnd(at);
      }
      previous = at;
    }
    addFixed(body.text().substring(done), values, pieces);
    return List.copyOf(pieces);
  }

  private static void addFixed(String text, Iterator<Expr> values, List<Piece> pieces) {
    String[] between = text.split("" + VALUE, -1);
    for (int i = 0; i < between.length; i++) {
      if (i > 0) {
        pieces.add(new Fixed(values.next()));
      }
      if (!between[i].isEmpty()) {
        pieces.add(new Fixed(Expr.of(between[i])));
      }
    }
  }

  /** Where it is defined, for messages. */
  String where() {
    return origin.place().name() + ":" + origin.shownLine();
  }
}
