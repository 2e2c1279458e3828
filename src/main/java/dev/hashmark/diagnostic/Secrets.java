package dev.hashmark.diagnostic;

import java.util.Collection;
import java.util.List;
import java.util.Locale;

/** Keeps the values of variables with names such as {@code password} out of logs. */
public final class Secrets {
  public static final String MASK = "********";

  private static final List<String> WORDS = List.of("key", "pass", "secret", "token", "credential");

  private Secrets() {}

  public static boolean isSecret(String name) {
    String folded = name.toLowerCase(Locale.ROOT);
    for (String word : WORDS) {
      if (folded.contains(word)) {
        return true;
      }
    }
    return false;
  }

  /** A variable's text as it may be shown. */
  public static String masked(String name, String text) {
    return isSecret(name) ? MASK : text;
  }

  /**
   * Replaces the values in a text by stars. Values of under four characters are left, since they
   * would match by chance.
   */
  public static String hide(String text, Collection<String> values) {
    String hidden = text;
    for (String value : values) {
      if (value.length() >= 4) {
        hidden = hidden.replace(value, MASK);
      }
    }
    return hidden;
  }
}
