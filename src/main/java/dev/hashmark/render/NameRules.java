package dev.hashmark.render;

/**
 * A dialect's rules for the names and values of variables. The defaults are those of C#'s symbols.
 */
public interface NameRules {
  /** Names keep their case, values are texts, and no name is special. */
  NameRules PLAIN = new NameRules() {};

  /** The spelling under which a variable is stored. */
  default String canonical(String name) {
    return name;
  }

  /**
   * Whether variables from outside keep their types, and the build tool's properties come under
   * prefixed names. Otherwise both are texts under their own names.
   */
  default boolean hasTypedValues() {
    return false;
  }

  /** Whether the dialect itself computes the variable with this canonical name. */
  default boolean isBuiltIn(String name) {
    return false;
  }

  /** The symbol table for one render. */
  default SymbolTable symbols(
      Engine engine, Variables variables, Cursor cursor, OutputBuffer buffer, Ledger ledger) {
    return new PlainSymbols(variables, cursor);
  }
}
