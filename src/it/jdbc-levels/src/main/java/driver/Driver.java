package driver;

public class Driver {
  public static final String VERSION = "/*$mvn.project.version$*/";

  //#if jdbc >= 42
  public static long largeUpdateCount() {
    return new LargeCount().value();
  }
  //#endif

  public static void main(String[] args) {
    System.out.println("driver " + VERSION + " for JDBC /*$jdbc / 10$*/./*$jdbc % 10$*/");
  }
}
