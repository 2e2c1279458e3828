package dev.hashmark.maven.child;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The goals of a build, split at those that install or deploy. */
public record PublishingGoals(List<String> before, List<String> publishing, List<String> after) {
  private static final Pattern PUBLISHES =
      Pattern.compile(
          "install|deploy|(.*:(maven-)?)?(install|deploy|nexus-staging|central-publishing)((-maven)?-plugin(:.*)?)?:(install|deploy|publish)(@.*)?");

  private static final Set<String> TAKES_VALUE =
      Set.of(
          "-P",
          "--activate-profiles",
          "-pl",
          "--projects",
          "-D",
          "--define",
          "-T",
          "--threads",
          "-s",
          "--settings",
          "-t",
          "--toolchains",
          "-b",
          "--builder");

  /** Among the goals may be options. */
  public static PublishingGoals of(List<String> goals) {
    List<String> before = new ArrayList<>();
    List<String> publishing = new ArrayList<>();
    List<String> after = new ArrayList<>();
    String previous = "";
    for (String goal : goals) {
      boolean isValue = TAKES_VALUE.contains(previous);
      (PUBLISHES.matcher(goal).matches() && !isValue && !goal.startsWith("-")
              ? publishing
              : publishing.isEmpty() ? before : after)
          .add(goal);
      previous = goal;
    }
    // The phase deploy includes the phase install.
    if (publishing.contains("deploy")) {
      publishing.remove("install");
    }
    return new PublishingGoals(before, publishing, after);
  }

  /** The options among the goals, with their values. */
  List<String> options() {
    List<String> all = Stream.concat(before.stream(), after.stream()).toList();
    return IntStream.range(0, all.size())
        .filter(i -> all.get(i).startsWith("-") || (i > 0 && TAKES_VALUE.contains(all.get(i - 1))))
        .mapToObj(all::get)
        .toList();
  }

  public boolean deploys() {
    return publishing.stream().anyMatch(goal -> !goal.matches("(.*:)?install(@.*)?"));
  }

  /**
   * Goals that build all modules first, and then run {@code step} in place of the publishing ones.
   */
  public List<String> deferredTo(String step) {
    List<String> goals = new ArrayList<>(before);
    if (publishing.contains("install") || publishing.contains("deploy")) {
      goals.add("verify");
    }
    goals.add(step);
    goals.addAll(after);
    return goals;
  }
}
