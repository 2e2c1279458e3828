package plain;

public class Plain {
  public static String word() { return "provided by "; }
}
