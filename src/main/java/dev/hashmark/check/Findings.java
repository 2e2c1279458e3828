package dev.hashmark.check;

import static java.util.Objects.requireNonNull;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.logic.Derived;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The messages of all variants. One that several variants, loop rounds or includers meet is kept
 * once.
 */
final class Findings {
  /** A finding, and the variants that it hits. */
  record Item(Finding finding, Set<String> variants) {}

  /** A derived variant, and the flags that build it. */
  private record Recipe(Derived variant, String flags) {}

  private final Map<String, Recipe> derived = new HashMap<>();

  private final Map<String, Item> items = new LinkedHashMap<>();

  void addDerived(String name, Derived variant, String flags) {
    derived.put(name, new Recipe(variant, flags));
  }

  /**
   * A message with its declared variants at the end of its first line; or else with the changes of
   * its simplest derived one. {@code order} is that in which to name them, whichever was built
   * first.
   */
  Diagnostic diagnostic(Item item, List<String> order) {
    Diagnostic plain = item.finding().diagnostic();

    List<String> declared =
        item.variants().stream()
            .filter(name -> !derived.containsKey(name))
            .sorted(Comparator.comparingInt(order::indexOf))
            .toList();
    if (!declared.isEmpty()) {
      return tagged(
          plain, (declared.size() == 1 ? "variant " : "variants ") + String.join(", ", declared));
    }
    return item.variants().stream()
        .map(name -> requireNonNull(derived.get(name)))
        .min(Comparator.comparingInt(recipe -> recipe.variant().changes().size()))
        .map(
            recipe ->
                tagged(plain, "derived: " + recipe.variant().describe())
                    .withHint(
                        (plain.hint() == null ? "" : plain.hint() + "; ")
                            + "to build this variant, add "
                            + recipe.flags()))
        .orElse(plain);
  }

  private static Diagnostic tagged(Diagnostic plain, String tag) {
    String[] lines = plain.message().split("\n", 2);
    return plain.withMessage(
        lines[0] + " [" + tag + "]" + (lines.length > 1 ? "\n" + lines[1] : ""));
  }

  void add(Finding finding, String variant) {
    item(finding).variants().add(variant);
  }

  /** Adds a message that is about no one variant. */
  void add(Diagnostic diagnostic) {
    item(Finding.of(diagnostic));
  }

  private Item item(Finding finding) {
    Diagnostic diagnostic = finding.diagnostic();
    // javac names the class around a mistake, which for included text differs with the includer.
    String cause = diagnostic.message().replaceAll("\n *location: .*", "");
    return items.computeIfAbsent(
        diagnostic.at() + " " + cause, key -> new Item(finding, new LinkedHashSet<>()));
  }

  List<Item> items() {
    return List.copyOf(items.values());
  }

  int errorsOf(String variant) {
    return (int)
        items.values().stream()
            .filter(
                item -> item.finding().diagnostic().isError() && item.variants().contains(variant))
            .count();
  }
}
