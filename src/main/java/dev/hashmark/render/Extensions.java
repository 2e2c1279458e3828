package dev.hashmark.render;

import static java.util.Objects.requireNonNull;

import dev.hashmark.diagnostic.Failure;
import dev.hashmark.diagnostic.Problem;
import dev.hashmark.spi.Extension;
import dev.hashmark.spi.SpecialVariables;
import dev.hashmark.spi.TextProcessor;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** The user's extensions, which all files of a run share. */
public final class Extensions {
  private final List<Extension> all;
  private final Map<String, SpecialVariables> owners = new TreeMap<>();

  public Extensions(List<Extension> all) {
    this.all = List.copyOf(all);
    for (SpecialVariables owner : ofKind(SpecialVariables.class)) {
      for (String name : guarded(owner, owner::names)) {
        SpecialVariables other = owners.put(name.toLowerCase(Locale.ROOT), owner);
        if (other != null) {
          throw new Problem(
              "both "
                  + nameOf(other)
                  + " and "
                  + nameOf(owner)
                  + " provide the variable "
                  + Problem.quote(name));
        }
      }
    }
  }

  /**
   * A text that changes when the extensions do. A new one may act on a file that called none
   * before.
   */
  public String signature() {
    StringBuilder signature = new StringBuilder(owners.keySet().toString());
    for (Extension extension : all) {
      signature.append(nameOf(extension)).append(extension instanceof TextProcessor);
    }
    return signature.toString();
  }

  public void started() {
    for (Extension extension : all) {
      guarded(
          extension,
          () -> {
            extension.started();
            return true;
          });
    }
  }

  public void finished(Optional<String> error) {
    for (Extension extension : all) {
      guarded(
          extension,
          () -> {
            extension.finished(error);
            return true;
          });
    }
  }

  /** The extension that provides a variable, or null. */
  @Nullable SpecialVariables ownerOf(String name) {
    return owners.get(name);
  }

  /** Whether an extension computes a variable. */
  public boolean provides(String name) {
    return owners.containsKey(name);
  }

  public boolean isEmpty() {
    return all.isEmpty();
  }

  <T> List<T> ofKind(Class<T> kind) {
    List<T> found = new ArrayList<>();
    for (Extension extension : all) {
      if (kind.isInstance(extension)) {
        found.add(kind.cast(extension));
      }
    }
    return found;
  }

  /** Turns whatever an extension throws into a problem that names it. */
  static <T> T guarded(Extension extension, Callable<T> call) {
    try {
      return requireNonNull(call.call(), "it returned null");
    } catch (Problem | Failure e) {
      throw e;
    } catch (Exception | LinkageError | AssertionError e) {
      throw new Problem("the extension " + nameOf(extension) + " failed: " + e);
    }
  }

  static String nameOf(Extension extension) {
    return extension.getClass().getName();
  }
}
