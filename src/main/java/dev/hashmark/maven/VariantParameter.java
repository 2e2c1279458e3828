package dev.hashmark.maven;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A {@code <variant>} of the pom, which Maven fills in. */
public final class VariantParameter {
  @Nullable String name;
  @Nullable String release;
  @Nullable Map<String, @Nullable String> vars;
}
