package dev.hashmark.logic;

import dev.hashmark.diagnostic.Limits;
import dev.hashmark.expr.Builtin;
import dev.hashmark.expr.Expr;
import dev.hashmark.program.Node;
import dev.hashmark.program.Op;
import dev.hashmark.render.Dialect;
import dev.hashmark.source.Chars;
import dev.hashmark.source.Source;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The names that nodes and expressions read, as far as their text shows. */
public record Reads(Dialect dialect, Limits limits) {
  /** The variable that an expression itself reads, leaving its parts aside; or null. */
  public @Nullable String nameOf(Expr expr) {
    if (expr instanceof Expr.Call call
        && asksForName(call)
        && call.arguments().get(0) instanceof Expr.Literal name) {
      return dialect.names().canonical(name.value().text().trim());
    }
    return expr instanceof Expr.Variable variable
        ? variable.name()
        : expr instanceof Expr.Lookup lookup ? lookup.name() : null;
  }

  static boolean asksForName(Expr.Call call) {
    return call.function() == Builtin.DEFINED || call.function() == Builtin.IS;
  }

  /** The names in some expressions and all their parts. */
  public Set<String> names(List<Expr> expressions) {
    Set<String> names = new LinkedHashSet<>();
    forEachPart(
        expressions,
        expr -> {
          String name = nameOf(expr);
          if (name != null) {
            names.add(name);
          }
        });
    return names;
  }

  /** Visits some expressions and all their parts, macros in fixed texts included. */
  public void forEachPart(List<Expr> expressions, Consumer<Expr> visitor) {
    for (Expr expr : expressions) {
      visitor.accept(expr);
      forEachPart(partsOf(expr), visitor);
    }
  }

  List<Expr> partsOf(Expr expr) {
    if (expr instanceof Expr.Chain chain) {
      List<Expr> operands = new ArrayList<>(List.of(chain.first()));
      chain.rest().forEach(link -> operands.add(link.operand()));
      return operands;
    } else if (expr instanceof Expr.Not not) {
      return List.of(not.operand());
    } else if (expr instanceof Expr.Call call) {
      return call.arguments();
    } else if (expr instanceof Expr.UserCall call) {
      return call.arguments();
    } else if (expr instanceof Expr.Negate negate) {
      return List.of(negate.operand());
    } else if (expr instanceof Expr.Truth truth) {
      return List.of(truth.operand());
    } else if (expr instanceof Expr.SymbolComparison symbols) {
      return List.of(symbols.comparison());
    } else if (expr instanceof Expr.Expanded text) {
      return text.value() instanceof Expr.Literal fixed
          ? text.syntax().expressions(fixed.value().text(), limits)
          : List.of(text.value());
    }
    return List.of();
  }

  /** The expressions of a node: those of its directive, or its macros. */
  public List<Expr> of(Source source, Node node) {
    if (node.op() == Op.Marked.LINE || node.op() instanceof Op.Branching) {
      boolean mayHaveMacro = Chars.indexOf(source.text(), "/*", node.start(), node.end()) >= 0;
      List<Expr> all =
          new ArrayList<>(
              mayHaveMacro
                  ? dialect.macroBodyLine(source.text().substring(node.start(), node.end()))
                  : List.of());
      node.parts().forEach(part -> all.addAll(of(part.op())));
      return all;
    }
    return node.op() instanceof Op.Inline
        ? node.parts().stream().flatMap(part -> of(part.op()).stream()).toList()
        : of(node.op());
  }

  private static List<Expr> of(Op op) {
    if (op instanceof Op.If it) {
      return List.of(it.condition());
    } else if (op instanceof Op.Elif it) {
      return List.of(it.condition());
    } else if (op instanceof Op.While it) {
      return List.of(it.condition());
    } else if (op instanceof Op.Exit it) {
      return List.of(it.condition());
    } else if (op instanceof Op.ExcludeIf it) {
      return List.of(it.condition());
    } else if (op instanceof Op.Assign it) {
      return List.of(it.value());
    } else if (op instanceof Op.Echo it) {
      return List.of(it.value());
    } else if (op instanceof Op.Include it) {
      return List.of(it.path());
    } else if (op instanceof Op.Say it) {
      return List.of(it.text());
    } else if (op instanceof Op.Fail it) {
      return List.of(it.text());
    } else if (op instanceof Op.Abort it) {
      return List.of(it.message());
    } else if (op instanceof Op.Action it) {
      return it.arguments();
    } else if (op instanceof Op.Macro it) {
      return it.body();
    }
    return op instanceof Op.FirstPass first ? of(first.op()) : List.of();
  }
}
