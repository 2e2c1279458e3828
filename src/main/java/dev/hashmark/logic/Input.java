package dev.hashmark.logic;

import static java.util.Objects.requireNonNull;

import dev.hashmark.expr.Value;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A variable of a formula, with the values that it can take. Formulas name these by their
 * positions.
 */
public final class Input {
  private static final List<Optional<Value>> EITHER_WAY =
      List.of(Optional.of(Value.Bool.FALSE), Optional.of(Value.Bool.TRUE));

  private final @Nullable String name;
  private final List<Optional<Value>> values;

  /** An empty value means "not set". */
  public Input(@Nullable String name, List<Optional<Value>> values) {
    this.name = name;
    this.values = List.copyOf(values);
  }

  /** Something that is false or true, and that no setting decides. It has no name. */
  public static Input unknown() {
    return new Input(null, EITHER_WAY);
  }

  public boolean isUnknown() {
    return name == null;
  }

  public String name() {
    return requireNonNull(name);
  }

  public List<Optional<Value>> values() {
    return values;
  }

  /** The position of a value, or -1. */
  public int indexOf(Optional<Value> value) {
    for (int i = 0; i < values.size(); i++) {
      if (value.isPresent()
          ? value.get().sameAs(values.get(i).orElse(null))
          : values.get(i).isEmpty()) {
        return i;
      }
    }
    return -1;
  }

  BitSet all() {
    BitSet all = new BitSet();
    all.set(0, values.size());
    return all;
  }
}
