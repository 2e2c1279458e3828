//#excludeif api < 2
package app;

public class Guests {
  public static String first() {
    return "Grace";
  }
}
