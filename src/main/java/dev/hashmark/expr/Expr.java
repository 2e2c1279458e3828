package dev.hashmark.expr;

import dev.hashmark.diagnostic.Problem;
import java.util.List;

/** An expression of any dialect. Each {@code at} is an offset in the text that was parsed. */
public sealed interface Expr {
  static Expr of(String text) {
    return new Literal(new Str(text));
  }

  /** A constant. */
  record Literal(Value value) implements Expr {}

  /** A variable that must exist. */
  record Variable(String name, int at) implements Expr {}

  /** A variable with a value to stand in when it does not exist. */
  record Lookup(String name, Value absent) implements Expr {}

  /** Prefix {@code !}. */
  record Not(Expr operand, int at) implements Expr {}

  /** Prefix {@code -}. */
  record Negate(Expr operand, int at) implements Expr {}

  /** Any text as a truth value, in Ant's way. */
  record Truth(Expr operand) implements Expr {}

  /** Operators of one level, left to right. It is flat, so that its length needs no stack. */
  record Chain(Expr first, List<Link> rest) implements Expr {}

  /** One step of a chain. An {@code eager} operand has effects, and is never skipped. */
  record Link(Operator operator, Expr operand, boolean eager, int at) {}

  /** A call of a built-in function. */
  record Call(Builtin function, List<Expr> arguments, int at) implements Expr {}

  /** A call of an extension's function. */
  record UserCall(String name, List<Expr> arguments, int at) implements Expr {}

  /** Text with macros: each macro stands between two of the literals. */
  record Template(List<String> literals, List<Expr> macros, MacroSyntax syntax) implements Expr {}

  /** The text of a value, with the macros in it expanded. */
  record Expanded(Expr value, MacroSyntax syntax) implements Expr {}

  /** Text that did not parse. That is an error only if it is evaluated. */
  record Invalid(Problem problem) implements Expr {}
}
