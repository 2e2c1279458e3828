package dev.hashmark.render.macros;

import dev.hashmark.diagnostic.Problem;
import dev.hashmark.expr.Evaluator;
import dev.hashmark.expr.Scope;
import dev.hashmark.program.MacroHead;
import dev.hashmark.source.Chars;
import dev.hashmark.source.Code;
import dev.hashmark.source.CodeScanner;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Turns a call into its expansion, with all the calls in its arguments and in the macro's body. */
final class Expander {
  /** The text that replaces a call, and whether a {@code ;} after the call goes with it. */
  record Expansion(String text, boolean takesSemicolon) {}

  private final Map<String, MacroDefinition> macros;
  private final CodeScanner.Language language;
  private final Scope scope;

  /** The macros whose bodies are being expanded, outermost first. */
  private final Set<String> active = new LinkedHashSet<>();

  private int depth;

  /** How many characters the outermost call has given so far, at all levels. */
  private long written;

  Expander(Map<String, MacroDefinition> macros, CodeScanner.Language language, Scope scope) {
    this.macros = macros;
    this.language = language;
    this.scope = scope;
  }

  Expansion expand(Code code, CallFinder.Call call) {
    MacroDefinition macro = call.macro();
    String name = macro.head().name();
    if (code.at(call.to() - 1) != ')') {
      throw notClosed(macro);
    }
    if (active.contains(name)) {
      String way =
          active.stream()
              .dropWhile(other -> !other.equals(name))
              .collect(Collectors.joining(" -> "));
      throw new Problem(
          "the macro "
              + Problem.quote(name)
              + ", defined at "
              + macro.where()
              + ", reaches itself: "
              + way
              + " -> "
              + name,
          "for recursion, write a method");
    }
    if (depth == 0) {
      written = 0;
    } else {
      scope.countExpansion();
    }
    scope.limits().checkNesting(++depth, "calls of macros");
    String body =
        fill(
            macro,
            CallArguments.split(code.slice(call.open() + 1, call.to() - 1), macro, language));
    active.add(name);
    Expansion expansion = wrap(macro.form(), Code.of(body, language), call.context());
    active.remove(name);
    depth--;
    return expansion;
  }

  static Problem notClosed(MacroDefinition macro) {
    return new Problem(
        "this call of the macro " + Problem.quote(macro.head().name()) + " is never closed",
        "add ')'");
  }

  /** Expands the calls in a filled body, and puts around it what its form asks for. */
  private Expansion wrap(MacroDefinition.Form form, Code body, CallFinder.Context context) {
    boolean bare = form == MacroDefinition.Form.SIMPLE && Shapes.isSimple(body);
    Expansion inner = expandAll(body, bare ? context : CallFinder.Context.PLAIN);
    String text = inner.text();
    boolean takes = context != CallFinder.Context.LAMBDA;
    return switch (form) {
      case SIMPLE, EXPRESSION -> bare ? inner : new Expansion("(" + text + ")", false);
      case STATEMENT -> new Expansion("{ " + text + " }", takes);
      case BLOCK -> {
        boolean braced =
            context != CallFinder.Context.PLAIN && Shapes.needsBraces(Code.of(text, language));
        yield new Expansion(braced ? "{ " + text + " }" : text, takes);
      }
    };
  }

  private Expansion expandAll(Code code, CallFinder.Context context) {
    CallFinder finder = new CallFinder(macros, context);
    StringBuilder out = new StringBuilder();
    int done = 0;
    for (CallFinder.Found found = finder.next(code, 0);
        found != null;
        found = finder.next(code, done)) {
      if (found instanceof CallFinder.Unfinished unfinished) {
        if (code.nextToken(found.from()) < code.length()) {
          throw notClosed(unfinished.macro());
        }
        break;
      }
      out.append(code.text(), done, found.from());
      done = found.from() + 1;
      if (found instanceof CallFinder.Call call) {
        Expansion expansion = expand(code, call);
        out.append(expansion.text());
        done = call.to();
        if (expansion.takesSemicolon()) {
          finder.takeSemicolon();
        }
      }
    }
    return new Expansion(
        done == 0 ? code.text() : out.append(code.text(), done, code.length()).toString(),
        finder.takesSemicolon());
  }

  /** The body with the arguments in their places. */
  private String fill(MacroDefinition macro, List<Code> arguments) {
    MacroHead head = macro.head();
    StringBuilder out = new StringBuilder();
    Map<Integer, Code> expanded = new HashMap<>();
    for (MacroDefinition.Piece piece : macro.pieces()) {
      int before = out.length();
      if (piece instanceof MacroDefinition.Use use) {
        boolean rest = head.takesRest() && use.parameter() == head.parameters().size() - 1;
        int end = rest ? arguments.size() : use.parameter() + 1;
        if (use.style() == MacroDefinition.Style.QUOTED) {
          out.append(quoted(arguments.subList(use.parameter(), end)));
        } else if (end == use.parameter()) {
          dropComma(out);
        } else {
          for (int i = use.parameter(); i < end; i++) {
            Code argument = use(macro, use, i, arguments, expanded);
            boolean bracketed =
                use.style() == MacroDefinition.Style.BRACKETED && !Shapes.isSimple(argument);
            out.append(i > use.parameter() ? ", " : "")
                .append(bracketed ? "(" + argument.text() + ")" : argument.text());
          }
        }
      } else {
        out.append(Evaluator.evaluate(((MacroDefinition.Fixed) piece).text(), scope).text());
      }
      written += Math.max(1, out.length() - before);
      scope.limits().checkSize(written, "the expansion of this call");
    }
    return out.toString();
  }

  /**
   * An argument with its calls expanded. It warns if that has been used before, and has effects.
   */
  private Code use(
      MacroDefinition macro,
      MacroDefinition.Use use,
      int index,
      List<Code> arguments,
      Map<Integer, Code> expanded) {
    Code argument = expanded.get(index);
    if (argument == null) {
      Code given = arguments.get(index);
      String text = expandAll(given, CallFinder.Context.PLAIN).text();
      argument = text.equals(given.text()) ? given : Code.of(text, language);
      expanded.put(index, argument);
    } else if (Shapes.hasEffects(argument)) {
      scope.warn(
          new Problem(
              "the argument "
                  + Problem.quote(arguments.get(index).text())
                  + " runs twice, as the macro "
                  + Problem.quote(macro.head().name())
                  + " uses "
                  + Problem.quote(macro.head().parameters().get(use.parameter()).name())
                  + " more than once",
              "put its value into a variable first"));
    }
    return argument;
  }

  private static void dropComma(StringBuilder out) {
    int end = out.length();
    while (end > 0 && Chars.isBlank(out.charAt(end - 1))) {
      end--;
    }
    if (end > 0 && out.charAt(end - 1) == ',') {
      out.setLength(end - 1);
    }
  }

  private static String quoted(List<Code> arguments) {
    String text =
        arguments.stream()
            .map(argument -> argument.compact(false).text())
            .collect(Collectors.joining(", "));
    return '"'
        + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\r", "\\r").replace("\n", "\\n")
        + '"';
  }
}
