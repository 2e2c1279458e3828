package core;

import jakarta.inject.Provider;
import java.util.List;

/** Provides the people to greet. */
public class Names implements Provider<List<String>> {
  @Override
  public List<String> get() {
    //#if api >= 2
    return List.of("Ada", "modern");
    //#else
    //$return java.util.Arrays.asList("Ada", "legacy");
    //#endif
  }
}
