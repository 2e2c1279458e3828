package dev.hashmark.render;

import dev.hashmark.diagnostic.Problem;
import dev.hashmark.diagnostic.Secrets;
import dev.hashmark.diagnostic.Suggestions;
import dev.hashmark.expr.Value;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The locals of one source file, and its changes to the globals. */
final class Variables {
  private final Ledger ledger;
  private final Map<String, Value> locals = new HashMap<>();
  private final Map<String, Optional<Value>> changes = new HashMap<>();

  /** Each global is looked up, and noted in the ledger, once. */
  private final Map<String, Optional<Value>> seen = new HashMap<>();

  private final HashMap<String, Value> known = new HashMap<>();
  private Globals start;

  Variables(Globals start, Ledger ledger) {
    this.start = start;
    this.ledger = ledger;
  }

  /** Goes on from the globals of a later moment, which include this file's changes. */
  void restart(Globals later) {
    start = later;
    changes.clear();
    seen.clear();
    known.clear();
  }

  Variables copy() {
    Variables copy = new Variables(start, ledger);
    copy.locals.putAll(locals);
    copy.changes.putAll(changes);
    copy.seen.putAll(changes);
    return copy;
  }

  @Nullable Value find(String name) {
    Value local = locals.get(name);
    Value value = local != null ? local : global(name);
    if (value != null) {
      known.put(name, value);
    }
    return value;
  }

  /** What {@link #find} gave for a name, if that still holds. It takes just one look. */
  @Nullable Value known(String name) {
    return known.get(name);
  }

  private @Nullable Value global(String name) {
    Optional<Value> value = seen.get(name);
    if (value == null) {
      ledger.readVariable(name);
      value = Optional.ofNullable(start.find(name));
      seen.put(name, value);
      if (value.isPresent() && Secrets.isSecret(name)) {
        ledger.hide(value.get());
      }
    }
    return value.orElse(null);
  }

  void setLocal(String name, Value value) {
    if (global(name) != null) {
      checkWritable(name);
      throw new Problem(
          Problem.quote(name) + " is a global variable, so no local can have that name",
          "use 'define' to change the global");
    }
    shadow(name, value);
  }

  /** Sets a local that hides any global of its name. */
  void shadow(String name, Value value) {
    known.put(name, value);
    locals.put(name, value);
  }

  void setGlobal(String name, Value value) {
    checkWritable(name);
    change(name, Optional.of(value));
    if (Secrets.isSecret(name)) {
      ledger.hide(value);
    }
  }

  void remove(String name) {
    boolean global = global(name) != null;
    checkWritable(name);
    if (global == locals.containsKey(name)) {
      throw global
          ? new Problem(Problem.quote(name) + " is both a local and a global variable")
          : new Problem(
              "unknown variable " + Problem.quote(name), Suggestions.nearest(name, names()));
    } else if (global) {
      change(name, Optional.empty());
    }
    locals.remove(name);
    known.remove(name);
  }

  private void change(String name, Optional<Value> value) {
    known.remove(name);
    changes.put(name, value);
    seen.put(name, value);
  }

  private void checkWritable(String name) {
    if (start.isReadOnly(name)) {
      throw readOnly(name);
    }
  }

  static Problem readOnly(String name) {
    return new Problem("the variable " + Problem.quote(name) + " is read-only");
  }

  Globals globals() {
    return start.with(changes);
  }

  Map<String, Optional<Value>> changes() {
    return Collections.unmodifiableMap(changes);
  }

  Map<String, Value> locals() {
    return Collections.unmodifiableMap(locals);
  }

  Set<String> names() {
    Set<String> names = globals().names();
    names.addAll(locals.keySet());
    return names;
  }
}
