package app;

public class Main {
  public static void main(String[] args) {
    //#if edition == "pro"
    System.out.println("pro edition");
    //#else
    //$System.out.println("free edition");
    //#endif
  }
}
