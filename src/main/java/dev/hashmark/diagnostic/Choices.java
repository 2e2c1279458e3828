package dev.hashmark.diagnostic;

import java.util.Locale;
import java.util.StringJoiner;

/** Reads a setting whose values are an enum's constants, in lower case and with dashes. */
public final class Choices {
  private Choices() {}

  public static <E extends Enum<E>> E pick(String what, String text, E[] choices) {
    StringJoiner known = new StringJoiner(", ");
    for (E choice : choices) {
      String name = choice.name().toLowerCase(Locale.ROOT).replace('_', '-');
      if (name.equalsIgnoreCase(text.trim().replace('_', '-'))) {
        return choice;
      }
      known.add(name);
    }
    throw new Problem("unknown " + what + " " + Problem.quote(text), "use one of " + known);
  }
}
