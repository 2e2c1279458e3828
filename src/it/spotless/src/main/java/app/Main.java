//#local modern=api >= 2
package app;

import java.util.List;

public class Main {
  public static void main(String[] args) {
    System.out.println(describe() + ": " + names());
  }

  static List<String> names() {
    //#if modern
    return List.of("Ada", "Grace");
    //#else
    //$List<String> names = java.util.Collections.unmodifiableList(java.util.Arrays.asList("Ada", "Grace"));
    //#if api == 0
    //$System.err.println("This is very old.");
    //#endif
    //$return names;
    //#endif
  }

  //#if modern
  static String describe() {
    return "modern /*$api$*/";
  }
  //#else
  //$static String describe() {
  //$  return "legacy /*$api$*/";
  //$}
  //#endif
}
