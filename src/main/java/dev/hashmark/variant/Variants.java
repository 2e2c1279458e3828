package dev.hashmark.variant;

import dev.hashmark.diagnostic.Problem;
import dev.hashmark.diagnostic.Suggestions;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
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
      throw unknown(picked, names);
    }
    all = all.isEmpty() ? List.of(Variant.DEFAULT) : List.copyOf(all);
  }

  /** The picked variant, or else the first. */
  public Variant current() {
    return picked == null ? all.get(0) : named(picked);
  }

  /** The picked variant alone, or else all. */
  public List<Variant> selected() {
    return picked == null ? all : List.of(current());
  }

  public Variant named(String name) {
    for (Variant variant : all) {
      if (variant.name().equals(name)) {
        return variant;
      }
    }
    throw unknown(name, areDeclared() ? all.stream().map(Variant::name).toList() : List.of());
  }

  @SuppressWarnings(
      "ReferenceEquality") // A user may declare a variant that is equal to the stand-in.
  public boolean areDeclared() {
    return all.get(0) != Variant.DEFAULT;
  }

  public static Problem unknown(String name, Collection<String> names) {
    String known =
        names.isEmpty() ? "none is declared" : "the variants are " + String.join(", ", names);
    return new Problem(
        "unknown variant " + Problem.quote(name) + ": " + known,
        Suggestions.nearest(name, names).orElse(null));
  }

  /** Words to end a summary with, which name the current variant if any is declared. */
  public String mention() {
    return areDeclared() ? " for the variant " + current().name() : "";
  }

  /**
   * Gives each variant the sources of the lower Java levels, before its own. If the first names no
   * release, it is the lowest. A level that several variants share passes nothing on.
   */
  public static List<Variant> layered(List<Variant> declared) {
    TreeMap<Integer, List<Variant>> levels = new TreeMap<>();
    for (int i = 0; i < declared.size(); i++) {
      Variant variant = declared.get(i);
      if (i == 0 || variant.release().isPresent()) {
        levels
            .computeIfAbsent(variant.release().orElse(0), level -> new ArrayList<>())
            .add(variant);
      }
    }
    List<Variant> layered = new ArrayList<>();
    for (Variant variant : declared) {
      List<String> sources = new ArrayList<>();
      Stream.concat(
              levels.headMap(variant.release().orElse(0)).values().stream()
                  .filter(level -> level.size() == 1)
                  .map(level -> level.get(0)),
              Stream.of(variant))
          .forEach(
              layer -> {
                sources.removeAll(layer.sources());
                sources.addAll(layer.sources());
              });
      layered.add(variant.withFolders(sources, variant.excludeFolders()));
    }
    return layered;
  }
}
