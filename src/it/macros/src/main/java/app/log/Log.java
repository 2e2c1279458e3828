package app.log;

public class Log {
  public static void write(int line, String text) {
    System.out.println("line " + line + ": " + text);
  }
}
