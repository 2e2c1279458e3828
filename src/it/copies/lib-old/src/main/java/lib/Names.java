package lib;

import java.util.List;

public final class Names {
  private Names() {}

  public static List<String> all() {
    return java.util.Arrays.asList("Ada", "Grace");
  }
}
