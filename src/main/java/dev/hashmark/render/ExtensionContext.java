package dev.hashmark.render;

import dev.hashmark.diagnostic.Severity;
import dev.hashmark.expr.Value;
import dev.hashmark.program.Op;
import dev.hashmark.spi.Context;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;

/** A render as an extension sees it. */
record ExtensionContext(Cursor cursor, SymbolTable symbols) implements Context {
  static Object toObject(Value value) {
    if (value instanceof Value.Bool bool) {
      return bool.value();
    } else if (value instanceof Value.Int integer) {
      return integer.value();
    } else if (value instanceof Value.Real real) {
      return real.value();
    }
    return value.text();
  }

  @Override
  public Path file() {
    return cursor.place().source().path();
  }

  @Override
  public int line() {
    return cursor.origin().shownLine();
  }

  @Override
  public Optional<Object> variable(String name) {
    return Optional.ofNullable(symbols.find(fold(name))).map(ExtensionContext::toObject);
  }

  @Override
  public void setLocal(String name, Object value) {
    symbols.assign(Op.Assign.Target.LOCAL, fold(name), Value.from(value));
  }

  @Override
  public void setGlobal(String name, Object value) {
    symbols.assign(Op.Assign.Target.GLOBAL, fold(name), Value.from(value));
  }

  @Override
  public void info(String message) {
    cursor.say(Severity.INFO, message);
  }

  @Override
  public void warn(String message) {
    cursor.say(Severity.WARNING, message);
  }

  private static String fold(String name) {
    return name.trim().toLowerCase(Locale.ROOT);
  }
}
