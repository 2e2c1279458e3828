package dev.hashmark.render.macros;

import dev.hashmark.diagnostic.Problem;
import dev.hashmark.expr.Expr;
import dev.hashmark.program.MacroHead;
import dev.hashmark.program.Op;
import dev.hashmark.source.Chars;
import dev.hashmark.source.Code;
import dev.hashmark.source.CodeScanner;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Parses the definition of a macro with parameters, which is the same in all dialects that have
 * them.
 */
public final class MacroParser {
  /** The hint for a {@code define} in the manner of C. */
  public static final String HINT = "for a macro with parameters, write #macro NAME(x, y) BODY";

  private static final String EXAMPLE = "write macro NAME(x, text T, rest...) BODY";

  private final String text;
  private final int end;
  private int at;

  private MacroParser(String text, int from, int to) {
    this.text = text;
    this.at = from;
    this.end = to;
  }

  /**
   * Parses what follows the word {@code macro} on its line.
   *
   * @param body splits the text after the parameters, as {@link Op.Macro} wants it
   */
  public static Op.Macro parse(
      String text,
      int from,
      int to,
      Function<String, List<Expr>> body,
      Consumer<Problem> warnings) {
    MacroParser parser = new MacroParser(text, from, to);
    int last = Chars.trimEnd(text, from, to) - 1;
    if (text.charAt(last) == '\\') {
      warnings.accept(
          new Problem(
              "a backslash does not continue a macro, and is part of its body",
              "put the body on lines of its own, before 'endmacro'",
              last));
    }
    MacroHead head = parser.head();
    List<Expr> parts = body.apply(text.substring(parser.at, to));
    return new Op.Macro(head, holdsCode(parts) ? parts : List.of());
  }

  private static boolean holdsCode(List<Expr> parts) {
    String line =
        parts.stream()
            .map(part -> part instanceof Expr.Literal code ? code.value().text() : "x")
            .collect(Collectors.joining());
    return !Code.of(line, CodeScanner.Language.JAVA).mask().isBlank();
  }

  private MacroHead head() {
    String name = name("the macro's name");
    if (!take("(")) {
      throw new Problem(
          "expected '(' after the macro's name", "with no parameters, write " + name + "()", at);
    }
    List<MacroHead.Parameter> parameters = new ArrayList<>();
    boolean rest = false;
    while (!take(")")) {
      if (rest || (!parameters.isEmpty() && !take(","))) {
        throw new Problem(
            rest
                ? "expected ')': only the last parameter can take the rest"
                : "expected ',' or ')'",
            EXAMPLE,
            at);
      }
      parameters.add(parameter(parameters));
      rest = take("...");
    }
    return new MacroHead(name, List.copyOf(parameters), rest);
  }

  private MacroHead.Parameter parameter(List<MacroHead.Parameter> earlier) {
    String first = name("a parameter's name");
    at = Chars.skipIndent(text, at, end);
    boolean isText = first.equals("text") && startsName();
    String name = isText ? name("a parameter's name") : first;
    if (earlier.stream().anyMatch(other -> other.name().equals(name))) {
      throw new Problem(
          "two parameters are named " + Problem.quote(name), text.lastIndexOf(name, at));
    }
    return new MacroHead.Parameter(name, isText);
  }

  private String name(String wanted) {
    int from = Chars.skipIndent(text, at, end);
    at = from;
    if (!startsName()) {
      throw new Problem("expected " + wanted, EXAMPLE, at);
    }
    at = Chars.skip(text, from, end, Character::isJavaIdentifierPart);
    return text.substring(from, at);
  }

  private boolean startsName() {
    return at < end && Character.isJavaIdentifierStart(text.codePointAt(at));
  }

  private boolean take(String token) {
    at = Chars.skipIndent(text, at, end);
    boolean found = Chars.startsWith(text, token, at, end);
    at += found ? token.length() : 0;
    return found;
  }
}
