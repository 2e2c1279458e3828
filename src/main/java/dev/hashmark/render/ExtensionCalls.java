package dev.hashmark.render;

import static dev.hashmark.render.Extensions.guarded;
import static dev.hashmark.render.Extensions.nameOf;

import dev.hashmark.diagnostic.Problem;
import dev.hashmark.expr.Value;
import dev.hashmark.spi.Action;
import dev.hashmark.spi.Context;
import dev.hashmark.spi.Extension;
import dev.hashmark.spi.SpecialVariables;
import dev.hashmark.spi.TextProcessor;
import dev.hashmark.spi.UserFunction;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The calls that one render makes into the user's extensions. */
public final class ExtensionCalls {
  private final Extensions extensions;
  private final Context context;
  private final Ledger ledger;

  public ExtensionCalls(Extensions extensions, Cursor cursor, SymbolTable symbols, Ledger ledger) {
    this.extensions = extensions;
    this.context = new ExtensionContext(cursor, symbols);
    this.ledger = ledger;
  }

  public boolean isEmpty() {
    return extensions.isEmpty();
  }

  /** Whether any extension lists a variable as its own. */
  public boolean provides(String name) {
    return extensions.provides(name);
  }

  /** Returns null unless an extension provides the variable here. */
  public @Nullable Value read(String name) {
    SpecialVariables owner = extensions.ownerOf(name);
    if (owner == null || !applies(owner)) {
      return null;
    }
    return Value.from(guarded(owner, () -> owner.read(context, name)));
  }

  /** Returns false unless an extension provides the variable here. */
  public boolean write(String name, Value value) {
    SpecialVariables owner = extensions.ownerOf(name);
    if (owner == null || !applies(owner)) {
      return false;
    } else if (!guarded(
        owner, () -> owner.write(context, name, ExtensionContext.toObject(value)))) {
      throw Variables.readOnly(name);
    }
    return true;
  }

  public Value call(String name, List<Value> arguments) {
    for (UserFunction function : extensions.ofKind(UserFunction.class)) {
      Set<Integer> counts =
          applies(function) ? guarded(function, () -> function.argumentCounts(name)) : Set.of();
      if (counts.contains(arguments.size())) {
        return Value.from(
            guarded(function, () -> function.call(context, name, objects(arguments))));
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

  public void act(List<Value> values) {
    for (Action action : extensions.ofKind(Action.class)) {
      if (applies(action) && guarded(action, () -> action.takes(values.size()))) {
        if (!guarded(action, () -> action.perform(context, objects(values)))) {
          throw new Problem(nameOf(action) + " refused the action");
        }
        return;
      }
    }
    throw new Problem("no extension takes an action with " + values.size() + " values");
  }

  /** What the text processors make of uncommented text, or null if none acts here. */
  public @Nullable String process(String text, int indent, String eol) {
    List<String> answers = new ArrayList<>();
    for (TextProcessor processor : extensions.ofKind(TextProcessor.class)) {
      if (applies(processor)) {
        answers.add(guarded(processor, () -> processor.process(context, text, indent)));
      }
    }
    return answers.isEmpty() ? null : String.join(eol, answers);
  }

  private boolean applies(Extension extension) {
    ledger.callExtension();
    return guarded(extension, () -> extension.appliesTo(context));
  }

  private static List<Object> objects(List<Value> values) {
    return values.stream().map(ExtensionContext::toObject).toList();
  }
}
