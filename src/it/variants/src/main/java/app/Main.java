package app;

import java.util.List;

public class Main {
  public static void main(String[] args) {
    //#if api >= 2
    var names = List.of("Ada", "Grace");
    System.out.println("modern: " + names);
    //#else
    //$List<String> names = java.util.Arrays.asList("Ada", "Grace");
    //$System.out.println("legacy: " + names);
    //#endif
  }
}
