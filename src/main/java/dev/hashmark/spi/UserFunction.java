package dev.hashmark.spi;

import java.util.List;
import java.util.Set;

/** Offers functions that expressions call as {@code $name(arguments)}. Names are in lower case. */
public interface UserFunction extends Extension {
  /** The numbers of arguments that a function takes; none if there is no such function. */
  Set<Integer> argumentCounts(String name);

  /** The function's value. */
  Object call(Context context, String name, List<Object> arguments);
}
