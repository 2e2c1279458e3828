package dev.hashmark.render.macros;

import dev.hashmark.diagnostic.Problem;
import dev.hashmark.diagnostic.Report;
import dev.hashmark.program.MacroHead;
import dev.hashmark.source.Code;
import dev.hashmark.source.CodeScanner;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Splits the arguments of a call. */
final class CallArguments {
  /** Words that a type follows. */
  private static final Set<String> BEFORE_TYPE = Set.of("new", "instanceof", "is", "as");

  private CallArguments() {}

  /**
   * Splits what stands between a call's brackets, and fails if the macro cannot take the result.
   * Each argument is trimmed, and has no comments.
   */
  static List<Code> split(Code code, MacroDefinition macro, CodeScanner.Language language) {
    MacroHead head = macro.head();
    List<Code> arguments = new ArrayList<>();
    for (int from = code.tokenFrom(0) < code.length() ? 0 : code.length() + 1;
        from <= code.length(); ) {
      boolean text = head.takesText(arguments.size());
      int to = end(code, from, text, language);
      arguments.add(code.slice(from, to).compact(true));
      if (!text && code.tokenFrom(from) == to) {
        throw new Problem(
            "argument " + arguments.size() + " of " + Problem.quote(head.name()) + " is empty",
            "only a 'text' parameter can take that");
      }
      from = to + 1;
    }
    int least = head.parameters().size() - (head.takesRest() ? 1 : 0);
    if (arguments.size() < least || (arguments.size() > least && !head.takesRest())) {
      throw new Problem(
          "the macro "
              + Problem.quote(head.name())
              + ", defined at "
              + macro.where()
              + ", takes "
              + (head.takesRest() ? "at least " : "")
              + Report.count(least, "argument")
              + ", not "
              + arguments.size(),
          arguments.size() > least && code.mask().contains("<")
              ? "for a type with commas, declare the parameter as 'text'"
              : null);
    }
    return arguments;
  }

  /** The offset of the comma that ends an argument, or the length. */
  private static int end(Code code, int from, boolean text, CodeScanner.Language language) {
    boolean inType = false;
    int previous = code.length();
    int at = code.tokenFrom(from);
    while (at < code.length() && code.at(at) != ',') {
      int next = code.opensGroup(at) ? code.groupEnd(at) : -1;
      if (code.is(at, "<")) {
        int end = Shapes.typeArgumentsEnd(code, at);
        next =
            end >= 0 && (text || inType || isGeneric(code, previous, code.tokenFrom(end), language))
                ? end
                : -1;
      } else if (code.isName(at)) {
        inType |= BEFORE_TYPE.contains(code.token(at));
      } else if (!code.is(at, ".") && !code.is(at, "@")) {
        inType = false;
      }
      previous = at;
      at = code.tokenFrom(next < 0 ? code.tokenEnd(at) : next);
    }
    return at;
  }

  /**
   * Whether what looks like type arguments is no pair of comparisons, by the tokens on either side.
   */
  private static boolean isGeneric(
      Code code, int before, int after, CodeScanner.Language language) {
    return code.is(before, ".")
        || code.is(before, "::")
        || code.is(after, ".")
        || code.is(after, "::")
        || (language != CodeScanner.Language.JAVA && code.at(after) == '(');
  }
}
