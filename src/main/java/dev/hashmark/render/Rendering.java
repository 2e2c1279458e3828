package dev.hashmark.render;

import dev.hashmark.expr.Value;
import java.util.List;
import java.util.Map;

/** What a source file gave: its outputs, and the variables as it left them. */
public record Rendering(List<Output> outputs, Globals globals, Map<String, Value> locals) {}
