package dev.hashmark.dialect;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Problem;
import dev.hashmark.diagnostic.Severity;
import dev.hashmark.source.Lines;
import dev.hashmark.source.Source;
import dev.hashmark.tree.HostScanner;
import dev.hashmark.tree.Markers;
import dev.hashmark.tree.Node;
import dev.hashmark.tree.Op;
import dev.hashmark.tree.Program;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Collects a file's nodes, and merges runs of plain lines into one. */
final class ProgramBuilder {
  private static final int MOST_NOTES = 100;

  private final Source source;
  private final Lines line;
  private final ArrayList<Node> nodes = new ArrayList<>();
  private final List<Node> upFront = new ArrayList<>(0);
  private final List<Diagnostic> notes;
  private int runLines;
  private int runLine;
  private int runStart;
  private int runEnd;
  private int runNext;

  /** Each call that adds something concerns the line at which the cursor then stands. */
  ProgramBuilder(Source source, Lines line) {
    this.source = source;
    this.line = line;
    this.notes = new ArrayList<>(source.warnings());
  }

  void text() {
    if (runLines++ == 0) {
      runLine = line.number();
      runStart = line.start();
    }
    runEnd = line.end();
    runNext = line.next();
  }

  void add(Op op) {
    add(op, op.isText());
    if (op instanceof Op.FirstPass
        || (op instanceof Op.Invalid invalid && invalid.reach() == Op.Invalid.Reach.FILE)) {
      upFront.add(nodes.get(nodes.size() - 1));
    }
  }

  /** The short way, for a node that does not count before rendering. */
  void add(Op op, boolean isText) {
    if (runLines > 0) {
      endRun();
    }
    nodes.add(new Node(line.number(), line.start(), line.end(), line.next(), op, isText));
  }

  Diagnostic warning(Problem problem) {
    return line.diagnostic(
        source.name(), Severity.WARNING, problem.offset(), problem.getMessage(), problem.hint());
  }

  void warn(Problem problem) {
    if (notes.size() < MOST_NOTES) {
      notes.add(warning(problem));
    }
  }

  void note(Diagnostic warning) {
    notes.add(warning);
  }

  Program build(@Nullable Markers markers) {
    return build(markers, new HostScanner.Blind());
  }

  Program build(@Nullable Markers markers, Supplier<HostScanner> host) {
    endRun();
    return new Program(source, nodes, upFront, notes, markers, host);
  }

  private void endRun() {
    if (runLines > 0) {
      nodes.add(new Node(runLine, runStart, runEnd, runNext, new Op.Text(runLines)));
      runLines = 0;
    }
  }
}
