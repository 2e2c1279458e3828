package core;

public class Core {
  public static String describe() {
    return "/*$mvn.project.artifact.artifactid$*/ /*$mvn.project.property.edition$*/";
  }
}
