package dev.hashmark.spi;

import java.nio.file.Path;
import java.util.Optional;

/** What an extension can see and do during one call. Hashmark implements it; users need not. */
public interface Context {
  /** The file being read: inside an include, the included one. */
  Path file();

  /** The line being read, from 1. */
  int line();

  /** A variable's value, if it exists. */
  Optional<Object> variable(String name);

  /** Sets a variable until the end of the source file. */
  void setLocal(String name, Object value);

  /** Sets a variable for the rest of the run. */
  void setGlobal(String name, Object value);

  /** Logs a message at the current place. */
  void info(String message);

  /** Logs a warning at the current place. */
  void warn(String message);
}
