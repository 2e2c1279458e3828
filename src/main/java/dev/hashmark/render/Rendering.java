package dev.hashmark.render;

import dev.hashmark.expr.Value;
import dev.hashmark.render.output.Output;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What a source file gave: its outputs, its changes to the globals, and its locals. */
public record Rendering(
    List<Output> outputs, Map<String, Optional<Value>> changes, Map<String, Value> locals) {
  /** What a file gives that failed or is excluded. */
  public static final Rendering NOTHING = new Rendering(List.of(), Map.of(), Map.of());
}
