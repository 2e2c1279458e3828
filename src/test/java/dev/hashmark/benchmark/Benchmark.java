package dev.hashmark.benchmark;

import dev.hashmark.io.SafeFiles;
import dev.hashmark.testing.Sandbox;
import dev.hashmark.version.Version;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** Times whole processes of Hashmark, JCP and {@code cp -r} in turns, and prints the medians. */
public final class Benchmark {
  private static final int ROUNDS = Integer.getInteger("rounds", 5);
  private static final String OURS = Path.of("target/hashmark.jar").toAbsolutePath().toString();
  private static final String THEIRS =
      Path.of("target/oracle/jcp-7.3.0.jar").toAbsolutePath().toString();
  private static final List<String> VARIABLES =
      List.of("--p:level=5", "--p:debug=true", "--p:name=$x$");

  /** A command, and the folder to delete before each run of it, if any. */
  private record Work(List<String> command, String fresh) {}

  private final Sandbox box;

  private Benchmark(Sandbox box) {
    this.box = box;
  }

  /** The arguments are a JDK's {@code src.zip}, and a memory-backed folder to work in. */
  public static void main(String[] args) throws IOException {
    Path folder = Files.createTempDirectory(Path.of(args[1]), "benchmark");
    try {
      new Benchmark(new Sandbox(folder)).run(Path.of(args[0]));
    } finally {
      SafeFiles.delete(folder);
    }
  }

  private void run(Path zip) throws IOException {
    Trees.jdk(zip, 1, new Sandbox(box.path("jdk")));
    Trees.jdk(zip, 10, new Sandbox(box.path("tenth")));
    Trees.generated(2000, 150, new Sandbox(box.path("generated")));
    Trees.generated(1, 2, new Sandbox(box.path("one")));
    System.out.printf(
        "Java %s, %d cores, medians of %d rounds%n%n",
        Runtime.version(), Runtime.getRuntime().availableProcessors(), ROUNDS);
    System.out.println("| Work | Hashmark | JCP | Speed-up | `cp -r` |\n|---|---|---|---|---|");
    cold("A JDK's sources", "jdk", List.of(), ROUNDS);
    row(
        "The same, nothing changed",
        ROUNDS,
        new Work(jar(OURS, "jdk", "ours", List.of()), ""),
        new Work(jar(THEIRS, "jdk", "theirs", List.of("--z")), ""));
    List<String> small = new ArrayList<>(jar(OURS, "jdk", "ours", List.of()));
    small.add(1, "-Xmx64m");
    row("The same, cold, with `-Xmx64m`", ROUNDS, new Work(small, "ours"));
    Trees.checkEqual(box.path("ours"), box.path("theirs"));
    cold("A tenth of those sources", "tenth", List.of(), ROUNDS);
    cold("Generated if/else blocks with macros", "generated", VARIABLES, ROUNDS);
    cold("One small file", "one", VARIABLES, 4 * ROUNDS);
    row(
        "`mvn compile` of 500 classes, nothing changed",
        ROUNDS,
        maven("dev.hashmark:jcp-maven-plugin:" + Version.number(), "a"),
        maven("com.igormaznitsa:jcp:7.3.0", "b"));
    Trees.checkEqual(
        box.path("a/target/generated-sources/preprocessed"),
        box.path("b/target/generated-sources/preprocessed"));
    growth();
  }

  private void cold(String name, String tree, List<String> flags, int rounds) throws IOException {
    List<Path> files = Trees.files(box.path(tree));
    long bytes =
        files.stream().mapToLong(file -> box.path(tree).resolve(file).toFile().length()).sum();
    String size =
        files.size() == 1
            ? ""
            : String.format(
                Locale.ROOT, " (%,d files, %d MB), cold", files.size(), bytes / 1_000_000);
    row(
        name + size,
        rounds,
        new Work(jar(OURS, tree, "ours", flags), "ours"),
        new Work(jar(THEIRS, tree, "theirs", flags), "theirs"),
        new Work(List.of("cp", "-r", tree, "copy"), "copy"));
    Trees.checkEqual(box.path("ours"), box.path("theirs"));
  }

  private Work maven(String plugin, String folder) {
    Trees.module(plugin, new Sandbox(box.path(folder)));
    Work work = new Work(List.of("mvn", "-B", "-q", "-f", folder, "compile"), "");
    time(work);
    return work;
  }

  /** One file at a size and at ten times that size, in each way in which a file can be large. */
  private void growth() {
    System.out.println(
        """

        | One file with | Size | Time | Ten times the size |
        |---|---|---|---|\
        """);
    grow(
        "lines",
        200_000,
        n ->
            """
            //#if true
            int a = /*$1$*/;
            //#endif
            text
            """
                .repeat(n / 4));
    grow("characters on one line", 4_000_000, n -> "/*$1$*/" + "x / ".repeat(n / 4));
    grow("macros on one line", 200_000, n -> "a/*$1+1$*/".repeat(n));
    grow(
        "calls of a macro with parameters",
        10_000,
        n -> "//#macro P(x, y, z) x * y * z\n" + "int n = P(1 + 2, a.b, f(c));\n".repeat(n));
    grow(
        "loop rounds",
        500_000,
        n ->
            "//#local i=0\n//#while i < "
                + n
                + """

    /*$i$*/
    //#local i=i+1
    //#end
    """);
  }

  private void grow(String name, int size, IntFunction<String> source) {
    box.write("small/A.java", source.apply(size)).write("large/A.java", source.apply(10 * size));
    double[] times =
        medians(ROUNDS, new Work(limited("small"), "ours"), new Work(limited("large"), "ours"));
    System.out.printf(
        Locale.ROOT, "| %s | %,d | %.2f s | %.2f s |%n", name, size, times[0], times[1]);
  }

  private static List<String> limited(String tree) {
    return List.of(Sandbox.tool("java"), "-Xmx512m", "-jar", OURS, "--i:" + tree, "--o:ours");
  }

  private void row(String name, int rounds, Work... works) {
    double[] times = medians(rounds, works);
    String rival =
        times.length > 1
            ? String.format(Locale.ROOT, "%.2f s | %.1f", times[1], times[1] / times[0])
            : " | ";
    String copy = times.length > 2 ? String.format(Locale.ROOT, "%.2f s", times[2]) : "";
    System.out.printf(Locale.ROOT, "| %s | %.2f s | %s | %s |%n", name, times[0], rival, copy);
  }

  private double[] medians(int rounds, Work... works) {
    double[][] times = new double[works.length][rounds];
    for (int round = 0; round < rounds; round++) {
      for (int i = 0; i < works.length; i++) {
        times[i][round] = time(works[i]);
      }
    }
    return Arrays.stream(times)
        .mapToDouble(each -> Arrays.stream(each).sorted().toArray()[rounds / 2])
        .toArray();
  }

  private double time(Work work) {
    if (!work.fresh().isEmpty()) {
      box.delete(work.fresh());
    }
    long start = System.nanoTime();
    Sandbox.Run run = box.exec(work.command(), Map.of());
    if (run.code() != 0) {
      throw new IllegalStateException(work.command() + " failed:\n" + run.output());
    }
    return (System.nanoTime() - start) / 1e9;
  }

  private static List<String> jar(String jar, String source, String target, List<String> flags) {
    return Stream.concat(
            Stream.of(Sandbox.tool("java"), "-jar", jar, "--i:" + source, "--o:" + target),
            flags.stream())
        .toList();
  }
}
