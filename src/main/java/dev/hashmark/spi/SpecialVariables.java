package dev.hashmark.spi;

import java.util.Set;

/** Computes variables. They hide other variables of the same names. */
public interface SpecialVariables extends Extension {
  /** The names, in lower case. No two extensions may list the same one. */
  Set<String> names();

  /** Called for each read. */
  Object read(Context context, String name);

  /** Called for each assignment. Returns false if the variable is read-only. */
  default boolean write(Context context, String name, Object value) {
    return false;
  }
}
