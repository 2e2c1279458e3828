package app;

public class Main {
  //#local i=0
  //#while i < 20
  static final int N/*$i$*/ = /*$i$*/;
  //#local i=i+1
  //#end

  //#include "fail.inc"

  public static void main(String[] args) {
    try {
      included();
    } catch (IllegalStateException e) {
      System.out.println(e.getStackTrace()[0] + " " + e.getStackTrace()[1]);
    }
  }
}
