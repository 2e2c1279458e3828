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
public final class Variables {
  private final Ledger ledger;
  private final Map<String, Value> locals = new HashMap<>();
  private final Map<String, Optional<Value>> changes = new HashMap<>();

  /** Each global is looked up, and noted in the ledger, once. */
  private final Map<String, Optional<Value>> seen = new HashMap<>();

  private Globals start;
  private long version;

  public Variables(Globals start, Ledger ledger) {
    this.start = start;
    this.ledger = ledger;
    ledger.hideAlso(start::secrets);
  }

  /** Replaces the globals by those of a later moment, which already hold this file's changes. */
  public void restart(Globals later) {
    start = later;
    ledger.hideAlso(later::secrets);
    changes.clear();
    seen.clear();
  }

  public Variables copy() {
    Variables copy = new Variables(start, ledger);
    copy.locals.putAll(locals);
    copy.changes.putAll(changes);
    copy.seen.putAll(changes);
    return copy;
  }

  @Nullable Value find(String name) {
    Value local = locals.get(name);
    return local != null ? local : global(name);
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

  /**
   * How to pass a missing variable that the build tool knows, or null. One that this file removed
   * is not missed.
   */
  public @Nullable String howToPass(String name) {
    return changes.containsKey(name) ? null : start.howToPass(name);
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
    locals.put(name, value);
    version++;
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
              "unknown variable " + Problem.quote(name),
              Suggestions.nearest(name, names()).orElse(null));
    } else if (global) {
      change(name, Optional.empty());
    }
    locals.remove(name);
    version++;
  }

  private void change(String name, Optional<Value> value) {
    changes.put(name, value);
    seen.put(name, value);
    version++;
  }

  /** A number that grows whenever a variable may have changed. */
  public long version() {
    return version;
  }

  private void checkWritable(String name) {
    if (start.isReadOnly(name)) {
      throw readOnly(name);
    }
  }

  public static Problem readOnly(String name) {
    return new Problem("the variable " + Problem.quote(name) + " is read-only");
  }

  public Globals globals() {
    return start.with(changes);
  }

  public Map<String, Optional<Value>> changes() {
    return Collections.unmodifiableMap(changes);
  }

  public Map<String, Value> locals() {
    return Collections.unmodifiableMap(locals);
  }

  public Set<String> names() {
    Set<String> names = globals().names();
    names.addAll(locals.keySet());
    return names;
  }
}
