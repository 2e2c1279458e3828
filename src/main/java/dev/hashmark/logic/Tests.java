package dev.hashmark.logic;

import dev.hashmark.render.RenderOptions;
import org.jspecify.annotations.Nullable;

/**
 * Gives the formulas of single tests on inputs. The sources are walked twice: first to learn which
 * values matter to each input, and then with those values.
 */
interface Tests {
  /** When an expression is true, and when it cannot be evaluated. */
  record Outcome(Formula holds, Formula fails) {}

  Outcome test(Term.Computed expression, RenderOptions options);

  /** The input of a name, or null if it is none, or none yet. */
  @Nullable Input input(String name);

  /** Told of each variable that a source assigns or removes. */
  default void assigned(String name) {}

  /** Whether a source may assign a variable. */
  boolean isAssigned(String name);

  /** Where this holds, proofs must not trust a formula that is only right for the listed values. */
  Formula doubt();
}
