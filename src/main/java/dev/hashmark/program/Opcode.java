package dev.hashmark.program;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;

/**
 * One constant for each type of {@link Op}. Java 17 cannot switch over a sealed type, so whatever
 * runs or reads a program switches over these, with no default. A new instruction then fails the
 * build until each of them handles it.
 */
public enum Opcode {
  TEXT(Op.Text.class),
  MARKED(Op.Marked.class),
  SUBSTITUTE(Op.Substitute.class),
  BRANCHING(Op.Branching.class),
  INLINE(Op.Inline.class),
  SHOWN(Op.Shown.class),
  ECHO(Op.Echo.class),
  IF(Op.If.class),
  ELIF(Op.Elif.class),
  ELSE(Op.Else.class),
  WHILE(Op.While.class),
  EDGE(Op.Edge.class),
  SIMPLE(Op.Simple.class),
  MACRO(Op.Macro.class),
  EXIT(Op.Exit.class),
  ABORT(Op.Abort.class),
  ASSIGN(Op.Assign.class),
  UNDEF(Op.Undef.class),
  INCLUDE(Op.Include.class),
  INSERT(Op.Insert.class),
  ACTION(Op.Action.class),
  SAY(Op.Say.class),
  FAIL(Op.Fail.class),
  WARN(Op.Warn.class),
  RENUMBER(Op.Renumber.class),
  NUMBERING(Op.Numbering.class),
  RECOMMENT(Op.Recomment.class),
  FIRST_PASS(Op.FirstPass.class),
  EXCLUDE_IF(Op.ExcludeIf.class),
  INVALID(Op.Invalid.class);

  private static final Map<Class<?>, Opcode> BY_TYPE = byType();

  private final Class<? extends Op> type;

  Opcode(Class<? extends Op> type) {
    this.type = type;
  }

  private static Map<Class<?>, Opcode> byType() {
    Map<Class<?>, Opcode> all = new HashMap<>();
    for (Opcode code : values()) {
      all.put(code.type, code);
    }
    return Collections.unmodifiableMap(all);
  }

  public static Opcode of(Op op) {
    return requireNonNull(BY_TYPE.get(op.getClass()));
  }
}
