package dev.hashmark.dialect;

import dev.hashmark.diagnostic.Problem;
import dev.hashmark.expr.Value;
import dev.hashmark.program.Op;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Parses the arguments of C#'s {@code line}, {@code pragma} and {@code nullable}; the JCP dialect
 * has the first two as well. These lines are rare, so regular expressions are fast enough.
 */
public final class CompilerDirectives {
  private static final String GAP = "[\\h\\x0B\\f]";
  private static final String NAME = "\"([^\"]*)\"";
  private static final String POINT = "\\(~(\\d+)~,~\\d+~\\)";
  private static final String ID = "(?:\\d+|[\\p{L}_][\\p{L}\\p{Nd}_]*)";

  private static final Pattern KEYWORD = form("(default|hidden)");
  private static final Pattern NUMBER = form("(\\d+)(?:~" + NAME + ")?");
  private static final Pattern SPAN = form(POINT + "~-~\\(~\\d+~,~\\d+~\\)~\\d*~" + NAME);
  private static final Pattern WARNING =
      form("warning" + GAP + "+(disable|restore)(?:" + GAP + "+(" + ID + "(?:~,~" + ID + ")*+))?");
  private static final Pattern CHECKSUM =
      form(
          "checksum~"
              + NAME
              + "~\"\\{\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12}\\}\"~\"(?:\\p{XDigit}{2})*+\"");
  private static final Pattern NULLABLE =
      form("(?:enable|disable|restore)(?:" + GAP + "+(?:warnings|annotations))?");
  private static final Pattern OWN_WARNING =
      Pattern.compile("(?<![\\p{L}\\p{Nd}_])(?:CS1030|0*1030)(?![\\p{L}\\p{Nd}_])");

  private CompilerDirectives() {}

  /** In a form, a tilde stands for optional blanks. A line comment may follow each. */
  private static Pattern form(String regex) {
    return Pattern.compile(("~" + regex + "~(?://.*)?").replace("~", GAP + "*+"), Pattern.DOTALL);
  }

  public static Op line(String arguments) {
    Matcher keyword = KEYWORD.matcher(arguments);
    if (keyword.matches()) {
      return keyword.group(1).equals("hidden") ? Op.Numbering.HIDDEN : Op.Numbering.DEFAULT;
    }
    for (Pattern form : List.of(NUMBER, SPAN)) {
      Matcher match = form.matcher(arguments);
      if (match.matches()
          && Value.typed(match.group(1)) instanceof Value.Int number
          && number.value() >= 1
          && number.value() <= Integer.MAX_VALUE) {
        return new Op.Renumber((int) number.value(), match.group(2));
      }
    }
    return invalid(
        "malformed 'line'",
        "write a number from 1 with an optional \"name\", or default, or hidden");
  }

  public static Op pragma(String arguments) {
    Matcher warning = WARNING.matcher(arguments);
    if (warning.matches()) {
      if (warning.group(2) != null && !OWN_WARNING.matcher(warning.group(2)).find()) {
        return Op.Simple.NOTHING;
      }
      return warning.group(1).equals("disable")
          ? Op.Simple.SILENCE_WARNINGS
          : Op.Simple.RESTORE_WARNINGS;
    }
    return CHECKSUM.matcher(arguments).matches()
        ? Op.Simple.NOTHING
        : new Op.Warn(
            new Problem(
                "unknown or malformed pragma " + Problem.quote(arguments.trim()),
                "the known ones are 'warning disable', 'warning restore' and 'checksum'"));
  }

  public static Op nullable(String arguments) {
    return NULLABLE.matcher(arguments).matches()
        ? Op.Simple.NOTHING
        : invalid(
            "malformed 'nullable'",
            "write enable, disable or restore, then warnings, annotations or nothing");
  }

  private static Op invalid(String cause, String hint) {
    return new Op.Invalid(new Problem(cause, hint), Op.Invalid.Reach.LIVE);
  }
}
