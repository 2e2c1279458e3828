package functions;

import dev.hashmark.spi.Context;
import dev.hashmark.spi.SpecialVariables;
import java.util.Set;

/** The variable "here". It is found as a service. */
public class Here implements SpecialVariables {
  @Override
  public Set<String> names() {
    return Set.of("here");
  }

  @Override
  public Object read(Context context, String name) {
    return context.file().getFileName() + ":" + context.line();
  }
}
