package dev.hashmark.variant;

import dev.hashmark.diagnostic.Problem;
import dev.hashmark.diagnostic.Suggestions;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The declared variants, and the name that the user picked, if any.
 *
 * @param all never empty: if none is declared, it holds one that adds nothing
 */
public record Variants(List<Variant> all, @Nullable String picked) {
  public Variants {
    Set<String> names = new LinkedHashSet<>();
    for (Variant variant : all) {
      if (!names.add(variant.name())) {
        throw new Problem("two variants are named " + Problem.quote(variant.name()));
      }
    }
    if (picked != null && !names.contains(picked)) {
      String known =
          names.isEmpty() ? "none is declared" : "the variants are " + String.join(", ", names);
      throw new Problem(
          "unknown variant " + Problem.quote(picked) + ": " + known,
          Suggestions.nearest(picked, names));
    }
    all = all.isEmpty() ? List.of(Variant.DEFAULT) : List.copyOf(all);
  }

  /** The picked variant, or else the first. */
  public Variant current() {
    for (Variant variant : all) {
      if (variant.name().equals(picked)) {
        return variant;
      }
    }
    return all.get(0);
  }

  /** Words to end a summary with, which name the current variant if any is declared. */
  public String mention() {
    return all.size() == 1 && all.get(0).name().equals(Variant.DEFAULT.name())
        ? ""
        : " for the variant " + current().name();
  }
}
