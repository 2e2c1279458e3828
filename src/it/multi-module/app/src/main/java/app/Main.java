package app;

public class Main {
  public static void main(String[] args) {
    System.out.println("/*$mvn.project.artifact.artifactid$*/ on " + core.Core.describe());
  }
}
