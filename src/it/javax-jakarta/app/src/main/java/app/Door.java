package app;

import core.Greeter;
//#if ee >= 9
import jakarta.inject.Provider;
//#else
//$import javax.inject.Provider;
//#endif

public class Door {
  public Provider<String> open() {
    return new Greeter().greeting("Grace");
  }
}
