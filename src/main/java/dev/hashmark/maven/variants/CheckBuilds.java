package dev.hashmark.maven.variants;

import static java.util.Objects.requireNonNull;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.maven.child.ChildBuild;
import dev.hashmark.maven.child.ChildRole;
import dev.hashmark.run.job.Workers;
import dev.hashmark.variant.ParsedSources;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Runs the child Mavens of a check: one for each set of twins, and side by side as far as cores and
 * memory allow.
 */
final class CheckBuilds {
  /** A child keeps about this many cores busy, and takes about this much memory. */
  private static final int CORES_EACH = 2;

  private static final long BYTES_EACH = 2L << 30;

  /**
   * A variant to compile.
   *
   * @param variant the declared variant to build, or ""
   * @param label its name in messages
   * @param options those that make the changes of a derived variant
   */
  record Request(String variant, String label, List<String> options) {}

  private final Modules modules;
  private final List<String> goals;
  private final Consumer<String> progress;
  private final Twins twins;

  private final ParsedSources.Parser parser;

  /** What the variants that are not built yet would give, going by a build that is alike. */
  private final Map<Request, SurveyedBuild> forecasts = new HashMap<>();

  CheckBuilds(
      Modules modules, List<String> goals, ParsedSources.Parser parser, Consumer<String> progress) {
    this.parser = parser;
    this.modules = modules;
    this.goals = goals;
    this.progress = progress;
    this.twins = new Twins(modules.session());
  }

  /**
   * Tells {@code ended} of each request, while the folders of its build still exist. The first runs
   * alone, as it fetches what all need.
   */
  void run(List<Request> requests, BiConsumer<Request, SurveyedBuild> ended) {
    List<Request> open = new ArrayList<>(requests);
    for (int width = 1; !open.isEmpty(); width = room()) {
      List<Request> wave = new ArrayList<>();
      for (Request request : open) {
        if (wave.size() < width && wave.stream().noneMatch(other -> seemTwins(other, request))) {
          wave.add(request);
        }
      }
      open.removeAll(wave);
      wave.forEach(
          request ->
              progress.accept(
                  Diagnostic.printable(
                      "Compiling the variant "
                          + request.label()
                          + String.join(
                              " ",
                              Stream.concat(Stream.of(""), request.options().stream()).toList()))));
      Map<Request, ChildBuild.Ending> endings = new ConcurrentHashMap<>();
      try {
        new Workers(wave.size())
            .forEach(
                wave.size(),
                (index, unused) -> endings.put(wave.get(index), build(wave.get(index))));
        wave.forEach(request -> finish(request, requireNonNull(endings.get(request)), open, ended));
      } finally {
        endings.values().forEach(ChildBuild.Ending::deleteFolders);
      }
    }
  }

  private ChildBuild.Ending build(Request request) {
    return ChildBuild.temporary(
            ChildRole.Purpose.CHECK,
            request.variant(),
            modules.of(request.variant()),
            Stream.concat(request.options().stream(), goals.stream()).toList())
        .run(modules.session(), null);
  }

  private void finish(
      Request request,
      ChildBuild.Ending ending,
      List<Request> open,
      BiConsumer<Request, SurveyedBuild> ended) {
    SurveyedBuild built = SurveyedBuild.of(ending, parser);
    forecasts.remove(request);
    ended.accept(request, built);
    // A build that failed may not have got to all its executions, and so says nothing of the
    // others.
    if (!ending.succeeded() || built.digest().isEmpty()) {
      return;
    }
    for (Request other : List.copyOf(open)) {
      if (buildAlike(request, other)) {
        SurveyedBuild forecast =
            forecasts.computeIfAbsent(
                other, key -> SurveyedBuild.of(twins.asFor(other.variant(), ending), parser));
        if (forecast.digest().equals(built.digest())) {
          progress.accept(
              Diagnostic.printable(
                  "The variant " + other.label() + " gives the same files as " + request.label()));
          open.remove(other);
          ended.accept(other, forecast);
        }
      }
    }
  }

  private boolean buildAlike(Request one, Request other) {
    return one.options().isEmpty()
        && other.options().isEmpty()
        && twins.buildAlike(one.variant(), other.variant());
  }

  private boolean seemTwins(Request one, Request other) {
    return forecastDigest(one).isPresent()
        && forecastDigest(one).equals(forecastDigest(other))
        && buildAlike(one, other);
  }

  private Optional<String> forecastDigest(Request request) {
    return Optional.ofNullable(forecasts.get(request)).flatMap(SurveyedBuild::digest);
  }

  private static int room() {
    long memory =
        ManagementFactory.getOperatingSystemMXBean()
                instanceof com.sun.management.OperatingSystemMXBean system
            ? system.getTotalMemorySize()
            : 0;
    return (int)
        Math.max(
            1,
            Math.min(
                Runtime.getRuntime().availableProcessors() / CORES_EACH, memory / 2 / BYTES_EACH));
  }
}
