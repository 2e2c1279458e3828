package dev.hashmark.check;

import dev.hashmark.diagnostic.Diagnostic;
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
  record Item(Finding finding, Set<String> variants) {
    /** The message, with the variants' names at the end of its first line. */
    Diagnostic diagnostic() {
      Diagnostic plain = finding.diagnostic();
      String[] lines = plain.message().split("\n", 2);
      String names =
          (variants.size() == 1 ? " [variant " : " [variants ") + String.join(", ", variants) + "]";
      return variants.isEmpty()
          ? plain
          : plain.withMessage(lines[0] + names + (lines.length > 1 ? "\n" + lines[1] : ""));
    }
  }

  private final Map<String, Item> items = new LinkedHashMap<>();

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
