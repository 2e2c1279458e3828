package core;

//#if ee >= 9
//$import jakarta.inject.Provider;
//#else
import javax.inject.Provider;
//#endif

public class Core {
  public static Provider<String> api() { return () -> plain.Plain.word() + Provider.class.getName(); }
}
