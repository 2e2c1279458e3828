package app;

@com.google.auto.service.AutoService(Runnable.class)
public class Main implements Runnable {
  @Override
  public void run() {
    System.out.println(Flavour.NAME + " /*$api$*/ /*$home$*/ /*$mvn.project.property.generated$*/");
  }
}
