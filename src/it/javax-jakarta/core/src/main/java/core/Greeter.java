package core;

import java.util.ResourceBundle;
//#if ee >= 9
import jakarta.inject.Provider;
//#else
//$import javax.inject.Provider;
//#endif

public class Greeter {
  public Provider<String> greeting(String name) {
    String api = ResourceBundle.getBundle("core.api").getString("title");
    return () -> "Hello from " + api + ", " + Names.tidy(name);
  }
}
