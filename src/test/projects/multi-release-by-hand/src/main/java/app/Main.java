package app;

public class Main {
  public static void main(String[] args) {
    //#if java >= 17
    System.out.println("hex from Java 17: " + java.util.HexFormat.of().toHexDigits((byte) 42));
    //#else
    //$System.out.println("hex from Java 8: " + Integer.toHexString(42));
    //#endif
  }
}
