package dev.hashmark.settings;

import dev.hashmark.diagnostic.Problem;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What the properties {@code jcp.var.NAME} and {@code jcp.unset} of a build say. They win over all
 * other variables.
 */
public record Overrides(Map<String, String> variables, List<String> unset) {
  public static final String VARIABLE = "jcp.var.";

  /** Its value is a list with commas. */
  public static final String UNSET = "jcp.unset";

  public static Overrides of(Map<String, String> properties) {
    Map<String, String> variables = new TreeMap<>();
    properties.forEach(
        (name, text) -> {
          if (name.startsWith(VARIABLE)) {
            variables.put(name.substring(VARIABLE.length()), text);
          }
        });
    if (variables.containsKey("")) {
      throw new Problem("a variable's name is missing", "write " + VARIABLE + "NAME=value");
    }
    return new Overrides(variables, Flag.split(properties.getOrDefault(UNSET, ""), ","));
  }

  public Settings applyTo(Settings settings) {
    Settings result = settings;
    for (Map.Entry<String, String> each : variables.entrySet()) {
      result = result.defining(new Definition.Fixed(each.getKey(), each.getValue()));
    }
    for (String name : unset) {
      result = result.defining(new Definition.Absent(name));
    }
    return result;
  }
}
