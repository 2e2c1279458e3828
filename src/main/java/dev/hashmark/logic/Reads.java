package dev.hashmark.logic;

import dev.hashmark.diagnostic.Limits;
import dev.hashmark.expr.Builtin;
import dev.hashmark.expr.Expr;
import dev.hashmark.job.Job;
import dev.hashmark.program.Node;
import dev.hashmark.program.Op;
import dev.hashmark.program.Opcode;
import dev.hashmark.render.Dialect;
import dev.hashmark.source.Chars;
import dev.hashmark.source.Source;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The names that nodes and expressions read, as far as their text shows. */
public record Reads(Dialect dialect, Limits limits) {
  public Reads(Job job) {
    this(job.dialect(), job.limits());
  }

  /** The variable that an expression itself reads, leaving its operands aside. */
  public Optional<String> nameOf(Expr expr) {
    if (expr instanceof Expr.Call call
        && asksForName(call)
        && call.operands().get(0) instanceof Expr.Literal name) {
      return Optional.of(dialect.names().canonical(name.value().text().trim()));
    }
    return expr instanceof Expr.Variable variable
        ? Optional.of(variable.name())
        : expr instanceof Expr.Lookup lookup ? Optional.of(lookup.name()) : Optional.empty();
  }

  static boolean asksForName(Expr.Call call) {
    return call.function() == Builtin.DEFINED || call.function() == Builtin.IS;
  }

  /** The names in some expressions and all their parts. */
  public Set<String> names(List<Expr> expressions) {
    Set<String> names = new LinkedHashSet<>();
    allParts(expressions).forEach(expr -> nameOf(expr).ifPresent(names::add));
    return names;
  }

  /** Some expressions and all their parts, macros in fixed texts included. */
  public List<Expr> allParts(List<Expr> expressions) {
    List<Expr> all = new ArrayList<>();
    addParts(expressions, all);
    return all;
  }

  private void addParts(List<Expr> expressions, List<Expr> all) {
    for (Expr expr : expressions) {
      all.add(expr);
      addParts(partsOf(expr), all);
    }
  }

  private List<Expr> partsOf(Expr expr) {
    return expr instanceof Expr.Expanded text && text.operand() instanceof Expr.Literal fixed
        ? text.syntax().expressions(fixed.value().text(), limits)
        : expr.operands();
  }

  /** The expressions of a node: those of its directive, or its macros. */
  public List<Expr> of(Source source, Node node) {
    Op op = node.op();
    return switch (Opcode.of(op)) {
      case MARKED -> macrosIn(source, node);
      case BRANCHING ->
          Stream.concat(macrosIn(source, node).stream(), ofParts(source, node)).toList();
      case INLINE -> ofParts(source, node).toList();
      case FIRST_PASS -> of(source, node.with(node.effect()));
      case SHOWN -> of(source, node.with(((Op.Shown) op).effect()));
      case IF, ELIF, EXIT, EXCLUDE_IF -> List.of(((Op.Conditional) op).condition());
      case WHILE -> List.of(((Op.While) op).condition());
      case ASSIGN -> List.of(((Op.Assign) op).value());
      case UNDEF -> List.of(((Op.Undef) op).value());
      case ECHO -> List.of(((Op.Echo) op).value());
      case INCLUDE -> List.of(((Op.Include) op).path());
      case SAY -> List.of(((Op.Say) op).text());
      case FAIL -> List.of(((Op.Fail) op).text());
      case ABORT -> List.of(((Op.Abort) op).message());
      case ACTION -> ((Op.Action) op).arguments();
      case MACRO -> ((Op.Macro) op).body();
      case TEXT, SUBSTITUTE, ELSE, EDGE, SIMPLE, INSERT, WARN, INVALID -> List.of();
      case RENUMBER, NUMBERING, RECOMMENT -> List.of();
    };
  }

  /** The names that a node reads. */
  public Set<String> names(Source source, Node node) {
    return names(of(source, node));
  }

  private Stream<Expr> ofParts(Source source, Node line) {
    return line.parts().stream().flatMap(part -> of(source, part).stream());
  }

  private List<Expr> macrosIn(Source source, Node line) {
    return Chars.indexOf(source.text(), "/*", line.start(), line.end()) < 0
        ? List.of()
        : dialect.macroBodyLine(line.textIn(source.text()));
  }
}
