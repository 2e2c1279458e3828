package app;

import jakarta.inject.Provider;
import java.util.ServiceLoader;

/** Prints what the provider gives. */
public class Main {
  static String greeting() {
    return "Hello, " + ServiceLoader.load(Provider.class).iterator().next().get();
  }

  public static void main(String[] args) {
    System.out.println(greeting());
  }
}
