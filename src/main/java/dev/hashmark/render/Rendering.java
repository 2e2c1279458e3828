package dev.hashmark.render;

import dev.hashmark.expr.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;

/** What a source file gave: its outputs, its changes to the globals, and its locals. */
public record Rendering(
    List<Output> outputs, Map<String, Optional<Value>> changes, Map<String, Value> locals) {
  /** What a file gives that failed or is excluded. */
  public static final Rendering NOTHING = new Rendering(List.of(), Map.of(), Map.of());

  /**
   * Whether another gives the same files, and the same globals to later ones. Two outputs count as
   * the same if their texts are, or else their {@code comparedText}s.
   */
  public boolean isSameAs(Rendering other, Function<Output, String> comparedText) {
    Function<Output, String> text = output -> output.text().toString();
    return describe(text).equals(other.describe(text))
        || describe(comparedText).equals(other.describe(comparedText));
  }

  private List<String> describe(Function<Output, String> text) {
    List<String> parts = new ArrayList<>();
    for (Output output : outputs) {
      parts.add(output.path().text());
      parts.add(text.apply(output));
    }
    new TreeMap<>(changes).forEach((name, value) -> parts.add(name + "=" + value.map(Value::text)));
    return parts;
  }
}
