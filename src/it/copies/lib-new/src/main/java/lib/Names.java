package lib;

import java.util.List;

public final class Names {
  private Names() {}

  public static List<String> all() {
    return List.of("Ada", "Grace");
  }
}
