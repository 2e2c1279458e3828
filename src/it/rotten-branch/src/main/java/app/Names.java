package app;

import java.util.List;

public class Names {
  public static List<String> all() {
    //#if api >= 3
    //$return List.of("Ada", "Grace").reversed();
    //#elif api == 2
    return List.of("Ada", "Grace");
    //#else
    //$return java.util.Arrays.asList("Ada", Guests.first());
    //#endif
  }
}
