package dev.hashmark.dialect.jcp;

import dev.hashmark.render.Cursor;
import dev.hashmark.render.Engine;
import dev.hashmark.render.Ledger;
import dev.hashmark.render.NameRules;
import dev.hashmark.render.OutputBuffer;
import dev.hashmark.render.SymbolTable;
import dev.hashmark.render.Variables;
import java.util.Locale;

/**
 * JCP's rules for variables: case does not matter, values have types, and some names are built in.
 */
final class JcpNames implements NameRules {
  @Override
  public String canonical(String name) {
    return name.toLowerCase(Locale.ROOT);
  }

  @Override
  public boolean hasTypedValues() {
    return true;
  }

  @Override
  public boolean isBuiltIn(String name) {
    return BuiltinVariables.isBuiltIn(name);
  }

  @Override
  public SymbolTable symbols(
      Engine engine, Variables variables, Cursor cursor, OutputBuffer buffer, Ledger ledger) {
    return new JcpSymbols(engine, variables, cursor, buffer, ledger);
  }
}
