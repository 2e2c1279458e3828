package app;

import app.log.Log;

//#include "../../macros/log.inc"
//#macro MEAN(a, b) a / 2 + b / 2
public class Main {
  public static void main(String[] args) {
    IntStack small = new IntStack();
    small.push(2 * MEAN(1 + 3, 10));
    TRACE(small.peek());
    LongStack large = new LongStack();
    large.push(1L << 40);
    System.out.println(small.peek() + " " + large.peek() /*#if logging*/+ " (debug)"/*#endif*/);
  }

  // Only an editor and plain javac see these.
  //#-
  static void TRACE(Object value) {}

  static int MEAN(int a, int b) {
    return a / 2 + b / 2;
  }
  //#+
}
