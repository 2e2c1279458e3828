package dev.hashmark.logic;

import dev.hashmark.expr.Expr;
import dev.hashmark.job.SourceReader;
import dev.hashmark.program.Node;
import dev.hashmark.program.Op;
import dev.hashmark.program.Opcode;
import dev.hashmark.source.Source;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The variables that one round of a loop may set for the next, in any of its branches and in the
 * files that it includes.
 */
final class LoopEffects {
  private final SourceReader reader;
  private final Set<Path> searched = new HashSet<>();
  private final Set<String> names = new HashSet<>();
  private boolean setsAny;

  private LoopEffects(SourceReader reader) {
    this.reader = reader;
  }

  /** Their names, or nothing if the loop may set any variable. */
  static Optional<Set<String>> of(Source source, List<Node> loop, SourceReader reader) {
    LoopEffects effects = new LoopEffects(reader);
    loop.forEach(node -> effects.add(source, node));
    return effects.setsAny ? Optional.empty() : Optional.of(effects.names);
  }

  private void add(Source source, Node node) {
    Op op = node.op();
    switch (Opcode.of(op)) {
      case ASSIGN -> names.add(((Op.Assign) op).name());
      case UNDEF -> names.add(((Op.Undef) op).name());
      case INCLUDE -> include(source, ((Op.Include) op).path());
      case INSERT -> include(source, Expr.of(((Op.Insert) op).path()));
      case INLINE -> node.parts().forEach(part -> add(source, part));
      case ACTION -> setsAny = true;
      // These set no variable in the second pass.
      case TEXT, MARKED, SUBSTITUTE, BRANCHING, SHOWN, ECHO, IF, ELIF, ELSE, WHILE, EDGE -> {}
      case SIMPLE, MACRO, EXIT, ABORT, SAY, FAIL, WARN, RENUMBER, NUMBERING, RECOMMENT -> {}
      case FIRST_PASS, EXCLUDE_IF, INVALID -> {}
    }
  }

  private void include(Source from, Expr path) {
    if (path instanceof Expr.Literal name) {
      reader
          .included(from, name.value().text())
          .filter(program -> searched.add(program.source().path()))
          .ifPresent(program -> program.nodes().forEach(node -> add(program.source(), node)));
    } else {
      setsAny = true;
    }
  }
}
