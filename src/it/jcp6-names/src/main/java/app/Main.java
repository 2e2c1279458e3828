package app;

public class Main {
  public static void main(String[] args) {
    // #if edition == "lite"
    // $System.out.println("lite, " + Limits.SEATS + " seats");
    // #else
    System.out.println("full");
    // #endif
  }
}
