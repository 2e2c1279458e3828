package dev.hashmark.logic;

import dev.hashmark.render.RenderOptions;
import org.jspecify.annotations.Nullable;

/**
 * Gives the formulas of atoms. An atom is a part of a condition with no logical operator, such as
 * {@code api >= 3}. The sources are executed twice: first to learn which values matter to each
 * input, and then with those values.
 */
interface Atoms {
  /**
   * When an atom is true, and when it cannot be evaluated.
   *
   * @param range the values for which it is true, if it compares an ordered input with a bound
   */
  record Outcome(Formula holds, Formula fails, Formula.@Nullable In range) {
    Outcome(Formula holds, Formula fails) {
      this(holds, fails, null);
    }
  }

  Outcome outcome(Term.Computed expression, RenderOptions options);

  /** The input of a name, or null if it is none, or none yet. */
  @Nullable Input input(String name);

  /** Told of each variable that a source assigns or removes. */
  default void assigned(String name) {}

  /** Whether a source may assign a variable. */
  boolean isAssigned(String name);

  /**
   * A switch in the formulas. Where it holds, whatever is not modelled exactly may go either way,
   * which a proof must allow for. Where it does not, the formulas are a best guess, from which
   * values can be proposed.
   */
  Formula overApproximation();
}
