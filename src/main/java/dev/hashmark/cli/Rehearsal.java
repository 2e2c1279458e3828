package dev.hashmark.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hashmark.io.SafeFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs the usual commands on a tiny tree, so that the launcher learns which classes to archive. */
public final class Rehearsal {
  private static final String SOURCE =
      """
      //#global modern = api >= 2
      class A {
      //#if modern && (name == "x" || !defined("y"))
        int a = /*$api * 2 + 1$*/;
      //#else
        //$String a = "/*$name$*/";
      //#endif
      //#if api < 2 || name == "y"
        //#if api < 1
        //#endif
      //#endif
      }
      """;

  private Rehearsal() {}

  /** The argument is an empty folder to work in. */
  public static void main(String[] args) throws IOException {
    Preloader.preload();
    Path folder = Path.of(args[0]);
    SafeFiles.replace(folder.resolve("src/p/A.java"), SOURCE.getBytes(UTF_8));
    SafeFiles.replace(folder.resolve("src/p/B.java"), "class B {} // \u00e9\n".getBytes(UTF_8));
    SafeFiles.replace(folder.resolve("src/c.png"), new byte[1]);
    for (String command :
        List.of(
            "--i:src --o:out",
            "--i:src --o:out",
            "--i:src --o:out -Dapi=1 --k",
            "src/p/A.java",
            "variables --i:src",
            "switch --i:src --dry-run --variant=a",
            "retire --i:src --dry-run --assume=api>=2",
            "help")) {
      List<String> arguments = new ArrayList<>(List.of(command.split(" ", 0)));
      arguments.addAll(1, List.of("-Dapi=2", "--p:name=$x$"));
      new Main(folder, System.out, System.err, false).run(arguments);
    }
  }
}
