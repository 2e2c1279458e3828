package dev.hashmark.render;

import dev.hashmark.diagnostic.Problem;
import dev.hashmark.diagnostic.Suggestions;
import dev.hashmark.expr.Value;
import dev.hashmark.program.Op;
import org.jspecify.annotations.Nullable;

/** A symbol table in which no name has a special meaning. */
public record PlainSymbols(Variables variables, Cursor cursor) implements SymbolTable {
  @Override
  public @Nullable Value find(String name) {
    return variables.find(name);
  }

  @Override
  public @Nullable Value unknown() {
    return null;
  }

  @Override
  public Problem missing(String name) {
    return new Problem(
        "unset property " + Problem.quote(name),
        Suggestions.nearest(name, variables.names()).orElse(null));
  }

  @Override
  public void assign(Op.Assign.Target target, String name, Value value) {
    switch (target) {
      case LOCAL -> variables.setLocal(name, value);
      case GLOBAL -> variables.setGlobal(name, value);
      case SYMBOL -> variables.shadow(name, value);
      case DEFAULT -> {
        if (variables.find(name) == null) {
          variables.shadow(name, value);
        }
      }
      case DEFINE -> {
        boolean exists = variables.find(name) != null;
        variables.setGlobal(name, value);
        if (exists) {
          cursor.warn(new Problem("the variable " + Problem.quote(name) + " is already defined"));
        }
      }
    }
  }

  @Override
  public void undefine(String name) {
    variables.remove(name);
  }

  @Override
  public void restart(Globals later) {
    variables.restart(later);
  }
}
