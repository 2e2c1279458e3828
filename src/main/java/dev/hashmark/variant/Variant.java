package dev.hashmark.variant;

import dev.hashmark.diagnostic.Problem;
import dev.hashmark.settings.Definition;
import dev.hashmark.settings.Settings;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

/**
 * One of the things that a tree builds.
 *
 * @param release the Java level that {@code check} compiles it at, or ""
 * @param variables raw texts, which go on top of the other variables
 */
public record Variant(String name, String release, Map<String, String> variables) {
  /** Stands in when none is declared. */
  static final Variant DEFAULT = new Variant("default", "", Map.of());

  public Variant {
    if (name.isBlank()) {
      throw new Problem("a variant needs a name");
    } else if (!release.isEmpty() && !release.matches("(1\\.)?[0-9]{1,4}")) {
      throw new Problem(
          "the release of the variant "
              + Problem.quote(name)
              + " must be a number, not "
              + Problem.quote(release));
    }
    release = release.startsWith("1.") ? release.substring(2) : release;
    variables = Collections.unmodifiableMap(new TreeMap<>(variables));
  }

  /** Reads {@code NAME[@RELEASE][:VAR=text,...]}, in which {@code \,} is a comma of a text. */
  public static Variant parse(String declaration) {
    String[] headAndVariables = declaration.split(":", 2);
    String[] nameAndRelease = headAndVariables[0].split("@", 2);
    if (headAndVariables[0].contains("=")) {
      throw new Problem("a variant's name is missing", "write NAME[@RELEASE]:VAR=text,...");
    }
    Map<String, String> variables = new HashMap<>();
    if (headAndVariables.length > 1 && !headAndVariables[1].isEmpty()) {
      for (String assignment : headAndVariables[1].split("(?<!\\\\),", 0)) {
        Definition.Text variable = Definition.ofText(assignment.replace("\\,", ","));
        variables.put(variable.name(), variable.text());
      }
    }
    return new Variant(
        nameAndRelease[0].trim(),
        nameAndRelease.length > 1 ? nameAndRelease[1].trim() : "",
        variables);
  }

  public Settings applyTo(Settings settings) {
    Settings result = settings;
    for (Map.Entry<String, String> variable : variables.entrySet()) {
      result = result.defining(new Definition.Text(variable.getKey(), variable.getValue()));
    }
    return result;
  }
}
