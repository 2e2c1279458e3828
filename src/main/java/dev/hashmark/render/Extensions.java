package dev.hashmark.render;

import static java.util.Objects.requireNonNull;

import dev.hashmark.diagnostic.Failure;
import dev.hashmark.diagnostic.Problem;
import dev.hashmark.expr.Value;
import dev.hashmark.spi.Action;
import dev.hashmark.spi.Extension;
import dev.hashmark.spi.SpecialVariables;
import dev.hashmark.spi.TextProcessor;
import dev.hashmark.spi.UserFunction;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** The user's extensions, and each call into them. */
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

  /** What a file that calls none of them still depends on: that none would have been called. */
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

  boolean owns(String name) {
    return !owners.isEmpty() && owners.containsKey(name);
  }

  /** Returns null unless an extension provides the variable here. */
  @Nullable Value read(FileScope context, String name) {
    SpecialVariables owner = owns(name) ? owners.get(name) : null;
    if (owner == null || !applies(owner, context)) {
      return null;
    }
    return Value.from(guarded(owner, () -> owner.read(new ExtensionContext(context), name)));
  }

  /** Returns false unless an extension provides the variable here. */
  boolean write(FileScope context, String name, Value value) {
    SpecialVariables owner = owns(name) ? owners.get(name) : null;
    if (owner == null || !applies(owner, context)) {
      return false;
    } else if (!guarded(
        owner,
        () -> owner.write(new ExtensionContext(context), name, ExtensionContext.toObject(value)))) {
      throw Variables.readOnly(name);
    }
    return true;
  }

  Value call(FileScope context, String name, List<Value> arguments) {
    for (UserFunction function : ofKind(UserFunction.class)) {
      Set<Integer> counts =
          applies(function, context)
              ? guarded(function, () -> function.argumentCounts(name))
              : Set.of();
      if (counts.contains(arguments.size())) {
        return Value.from(
            guarded(
                function,
                () -> function.call(new ExtensionContext(context), name, objects(arguments))));
      } else if (!counts.isEmpty()) {
        throw new Problem(
            Problem.quote("$" + name)
                + " takes "
                + new TreeSet<>(counts)
                + " arguments, not "
                + arguments.size());
      }
    }
    throw new Problem("no extension provides the function " + Problem.quote("$" + name));
  }

  void act(FileScope context, List<Value> values) {
    for (Action action : ofKind(Action.class)) {
      if (applies(action, context) && guarded(action, () -> action.takes(values.size()))) {
        if (!guarded(
            action, () -> action.perform(new ExtensionContext(context), objects(values)))) {
          throw new Problem(nameOf(action) + " refused the action");
        }
        return;
      }
    }
    throw new Problem("no extension takes an action with " + values.size() + " values");
  }

  /** What the text processors make of uncommented text, or null if none acts here. */
  @Nullable String process(FileScope context, String text, int indent) {
    List<String> answers = new ArrayList<>();
    for (TextProcessor processor : ofKind(TextProcessor.class)) {
      if (applies(processor, context)) {
        answers.add(
            guarded(
                processor, () -> processor.process(new ExtensionContext(context), text, indent)));
      }
    }
    return answers.isEmpty() ? null : String.join(context.options().eol(), answers);
  }

  boolean isEmpty() {
    return all.isEmpty();
  }

  private static boolean applies(Extension extension, FileScope context) {
    context.ledger().callExtension();
    return guarded(extension, () -> extension.appliesTo(new ExtensionContext(context)));
  }

  private static List<Object> objects(List<Value> values) {
    return values.stream().map(ExtensionContext::toObject).toList();
  }

  private <T> List<T> ofKind(Class<T> kind) {
    List<T> found = new ArrayList<>();
    for (Extension extension : all) {
      if (kind.isInstance(extension)) {
        found.add(kind.cast(extension));
      }
    }
    return found;
  }

  private static <T> T guarded(Extension extension, Callable<T> call) {
    try {
      return requireNonNull(call.call(), "it returned null");
    } catch (Problem | Failure e) {
      throw e;
    } catch (Exception | LinkageError | AssertionError e) {
      throw new Problem("the extension " + nameOf(extension) + " failed: " + e);
    }
  }

  private static String nameOf(Extension extension) {
    return extension.getClass().getName();
  }
}
