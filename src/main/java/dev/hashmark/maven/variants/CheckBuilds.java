package dev.hashmark.maven.variants;

import static java.util.Objects.requireNonNull;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.maven.child.ChildBuild;
import dev.hashmark.maven.child.ChildRole;
import dev.hashmark.maven.child.MavenCommand;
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
  /** A child takes about this much memory, and the children may take half of the machine's. */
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
  private final VariantSettings settings;
  private final List<String> goals;
  private final Consumer<String> progress;
  private final int room;
  private final Twins twins;
  private final ParsedSources.Parser parser = new ParsedSources.Parser();
  private final List<Request> open = new ArrayList<>();

  /** What open variants would give, going by a finished build that is alike. */
  private final Map<Request, SurveyedBuild> forecasts = new HashMap<>();

  /**
   * The digests that open variants are likely to have. They decide only what runs together, and
   * never a verdict.
   */
  private final Map<Request, Optional<String>> likely = new HashMap<>();

  /** {@code threads} is the most children to run at once. */
  CheckBuilds(
      Modules modules,
      VariantSettings settings,
      List<String> goals,
      int threads,
      Consumer<String> progress) {
    this.settings = settings;
    this.room = Math.min(threads, fittingInMemory());
    this.modules = modules;
    this.goals = goals;
    this.progress = progress;
    this.twins = new Twins(modules.session());
  }

  /** Tells {@code ended} of each request, while the folders of its build still exist. */
  void run(List<Request> requests, BiConsumer<Request, SurveyedBuild> ended) {
    open.addAll(requests);
    while (!open.isEmpty()) {
      List<Request> wave = nextWave();
      open.removeAll(wave);
      wave.forEach(
          request ->
              say(
                  "Compiling the variant "
                      + String.join(" ", with(request.label(), request.options()))));
      Map<Request, ChildBuild.Ending> endings = new ConcurrentHashMap<>();
      try {
        new Workers(wave.size())
            .forEach(
                wave.size(),
                (index, unused) -> endings.put(wave.get(index), build(wave.get(index))));
        for (Request request : wave) {
          if (wave.size() > 1 && mayHaveBeenDisturbed(requireNonNull(endings.get(request)))) {
            say(
                "The variant "
                    + request.label()
                    + " failed beside others, so it is built again alone");
            requireNonNull(endings.remove(request)).deleteFolders();
            endings.put(request, build(request));
          }
          finish(request, requireNonNull(endings.get(request)), ended);
        }
      } finally {
        endings.values().forEach(ChildBuild.Ending::deleteFolders);
      }
    }
  }

  /** As many open requests as there is room for, of which no two seem to be twins. */
  private List<Request> nextWave() {

    List<Request> wave = new ArrayList<>();
    for (Request request : open) {
      if (wave.size() < room && wave.stream().noneMatch(other -> seemTwins(other, request))) {
        wave.add(request);
      }
    }
    return wave;
  }

  private boolean seemTwins(Request one, Request other) {
    if (!buildAlike(one, other)) {
      return false;
    } else if (!likely.containsKey(one)) {
      guessDigests(one);
    }
    return likely
        .getOrDefault(one, Optional.empty())
        .filter(digest -> Optional.of(digest).equals(likely.get(other)))
        .isPresent();
  }

  /**
   * Renders the variants that build like a request with the settings of a child that stops after
   * {@code initialize}. That misses the sources which later phases generate.
   */
  private void guessDigests(Request like) {
    ChildBuild.Ending ending = settings.ending(like.variant());
    // A later phase may still write to what this one reads, so its parse is not kept.
    ParsedSources.Parser early = new ParsedSources.Parser();
    for (Request request : open) {
      if (buildAlike(like, request)) {
        likely.put(
            request, SurveyedBuild.of(twins.asFor(request.variant(), ending), early).digest());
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

  /**
   * Two Mavens can collide over a download or a shared file, or run out of memory. A compiler's
   * error is the variant's own.
   */
  private boolean mayHaveBeenDisturbed(ChildBuild.Ending ending) {
    return !ending.succeeded()
        && ending.log().compilerErrors(MavenCommand.rootOf(modules.session())).isEmpty();
  }

  /** Reports a build, and then the open variants that are its twins. */
  private void finish(
      Request request, ChildBuild.Ending ending, BiConsumer<Request, SurveyedBuild> ended) {
    SurveyedBuild built = SurveyedBuild.of(ending, parser);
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
        likely.put(other, forecast.digest());
        if (forecast.digest().equals(built.digest())) {
          say("The variant " + other.label() + " gives the same files as " + request.label());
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

  private void say(String text) {
    progress.accept(Diagnostic.printable(text));
  }

  private static List<String> with(String first, List<String> rest) {
    return Stream.concat(Stream.of(first), rest.stream()).toList();
  }

  private static int fittingInMemory() {
    long memory =
        ManagementFactory.getOperatingSystemMXBean()
                instanceof com.sun.management.OperatingSystemMXBean system
            ? system.getTotalMemorySize()
            : 0;
    return (int) Math.max(1, memory / 2 / BYTES_EACH);
  }
}
