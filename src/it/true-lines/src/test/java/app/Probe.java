package app;

//#if false
class Unused {}
//#endif

public class Probe {
  public static void main(String[] args) {
    System.out.println(new Throwable().getStackTrace()[0]);
  }
}
