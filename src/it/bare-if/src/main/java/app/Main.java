package app;

public class Main {
  public static void main(String[] args) {
#if DEBUG && !TRIAL
    System.out.println("debug");
#elif TRIAL
    System.out.println("trial");
#else
    System.out.println("release");
#endif
  }
}
