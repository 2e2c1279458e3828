package dev.hashmark.benchmark;

import static dev.hashmark.benchmark.Stopwatch.ROUNDS;
import static dev.hashmark.benchmark.Stopwatch.compared;

import dev.hashmark.benchmark.Stopwatch.Work;
import dev.hashmark.testing.Sandbox;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** The benchmark's rows on renames and on {@code merge}. */
public record RenamesAndMerges(Sandbox box) {
  private static final String LAUNCHER = Path.of("target/hashmark").toAbsolutePath().toString();
  private static final String JAR = Path.of("target/hashmark.jar").toAbsolutePath().toString();

  /** The argument is an empty memory-backed folder. */
  public static void main(String[] args) {
    new RenamesAndMerges(new Sandbox(Path.of(args[0]).toAbsolutePath())).run();
  }

  void run() {
    Stopwatch watch = new Stopwatch(box);
    watch.time(
        new Work(
            List.of(
                "mvn",
                "-B",
                "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:unpack",
                "-Dartifact=org.hibernate:hibernate-core:5.6.15.Final:jar:sources",
                "-DoutputDirectory=" + box.path("hibernate"),
                "-Dproject.basedir=" + box.root()),
            ""));
    double[] times =
        watch.medians(
            3 * ROUNDS,
            new Work(List.of(LAUNCHER, "--i:hibernate", "--o:ours", "--rename=jakarta"), "ours"),
            new Work(List.of(LAUNCHER, "--i:hibernate", "--o:ours"), "ours"));
    compared("`--rename=jakarta` on hibernate-core 5.6.15", times[0], "no rename", times[1]);
    times =
        watch.medians(
            ROUNDS,
            merge("large", 1000, 70),
            merge("small", 100, 70),
            merge("long", 1, 70_000),
            merge("short", 1, 7000));
    compared(
        "`merge` of three copies of 350,000 lines, with `java -Xmx512m`",
        times[0],
        "35,000 lines",
        times[1]);
    compared("The same, in one file", times[2], "35,000 lines", times[3]);
  }

  /** A method has five lines, and each copy has changed one in thirty. */
  private Work merge(String folder, int files, int methods) {
    List<String> command =
        new ArrayList<>(
            List.of(Sandbox.tool("java"), "-Xmx512m", "-jar", JAR, "merge", "--target=merged"));
    for (int copy = 0; copy < 3; copy++) {
      Random random = new Random(copy);
      for (int file = 0; file < files; file++) {
        StringBuilder text = new StringBuilder("class C" + file + " {\n");
        for (int method = 0; method < methods; method++) {
          text.append(
              "  int m%d(int a) {\n    a += %d;\n    return a * %d;\n  }\n\n"
                  .formatted(method, method % 7, random.nextInt(30) == 0 ? copy + 3 : 2));
        }
        box.write(folder + "/" + copy + "/C" + file + ".java", text + "}\n");
      }
      command.addAll(
          List.of(
              "--variant=v" + copy + ":api=" + copy,
              "--variant-sources=v" + copy + ":" + folder + "/" + copy));
    }
    return new Work(command, "merged");
  }
}
