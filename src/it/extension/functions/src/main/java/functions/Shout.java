package functions;

import dev.hashmark.spi.Context;
import dev.hashmark.spi.UserFunction;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The function $shout(text). The pom names it by its class. */
public class Shout implements UserFunction {
  @Override
  public Set<Integer> argumentCounts(String name) {
    return name.equals("shout") ? Set.of(1) : Set.of();
  }

  @Override
  public Object call(Context context, String name, List<Object> arguments) {
    return arguments.get(0).toString().toUpperCase(Locale.ROOT);
  }
}
