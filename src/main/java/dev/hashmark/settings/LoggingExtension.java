package dev.hashmark.settings;

import dev.hashmark.spi.Action;
import dev.hashmark.spi.Context;
import dev.hashmark.spi.UserFunction;
import java.util.List;
import java.util.Set;

/**
 * Stands in for JCP's built-in extension: it logs any action, and any function, which yields true.
 */
final class LoggingExtension implements Action, UserFunction {
  @Override
  public boolean perform(Context context, List<Object> values) {
    context.info("action " + values);
    return true;
  }

  /** The digits that end a name are its number of arguments. */
  @Override
  public Set<Integer> argumentCounts(String name) {
    String digits = name.replaceFirst("^.*?([0-9]{0,4})$", "$1");
    return Set.of(digits.isEmpty() ? 0 : Integer.parseInt(digits));
  }

  @Override
  public Object call(Context context, String name, List<Object> arguments) {
    context.info("$" + name + " " + arguments);
    return true;
  }
}
