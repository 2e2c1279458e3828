package dev.hashmark.render;

import dev.hashmark.diagnostic.Problem;
import dev.hashmark.expr.Evaluator;
import dev.hashmark.expr.Expr;
import dev.hashmark.expr.Scope;
import dev.hashmark.program.Node;
import dev.hashmark.program.Op;
import dev.hashmark.program.Program;
import java.util.ArrayList;
import java.util.List;

/**
 * The first pass over one file, which runs JCP's {@code global}, {@code _if} and {@code excludeif}.
 * It runs for all files before any is rendered, and reports its mistakes to its ledger.
 */
public final class FirstPass {
  /** An {@code excludeif} that was reached. It is decided once all files have set their globals. */
  private record Exclusion(Node node, Expr condition) {}

  private final Program program;
  private final Ledger ledger;
  private final Cursor cursor;
  private final OutputBuffer buffer;
  private final Variables variables;
  private final SymbolTable symbols;
  private final Scope scope;
  private final List<Exclusion> exclusions = new ArrayList<>();
  private boolean excluded;

  public FirstPass(
      Engine engine, Program program, OutputPath path, Globals globals, Ledger ledger) {
    this.program = program;
    this.ledger = ledger;
    this.cursor = new Cursor(program, null, ledger);
    this.buffer = new OutputBuffer(path, 0);
    this.variables = new Variables(globals, ledger);
    this.symbols = engine.dialect().names().symbols(engine, variables, cursor, buffer, ledger);
    this.scope =
        new ExpressionScope(
            engine, cursor, variables, symbols, new FileAccess(engine, ledger), ledger);
  }

  /** Runs the pass, and returns the globals after it. */
  public Globals run() {
    Frame frame = new Frame(program, cursor.place(), null);
    Blocks blocks = new Blocks(cursor, scope, variables, buffer, ledger);
    attempt(
        () -> {
          for (Node node : program.firstPass()) {
            cursor.moveTo(cursor.place(), node);
            step(node.effect(), blocks, frame);
          }
          blocks.checkClosed();
        });
    return variables.globals();
  }

  private void step(Op op, Blocks blocks, Frame frame) {
    if (op instanceof Op.Block block) {
      blocks.apply(block, frame);
    } else if (op instanceof Op.Invalid invalid) {
      if (blocks.reaches(invalid)) {
        throw invalid.problem();
      }
    } else if (blocks.isLive() && op instanceof Op.ExcludeIf exclusion) {
      exclusions.add(new Exclusion(cursor.node(), exclusion.condition()));
    } else if (blocks.isLive()) {
      Op.Assign assign = (Op.Assign) op;
      symbols.assign(assign.target(), assign.name(), Evaluator.evaluate(assign.value(), scope));
    }
  }

  /** Where the file's output goes, which the pass may have changed. */
  public OutputPath outputPath() {
    return buffer.path();
  }

  /** Whether the file is left out, given the globals after the first pass over all files. */
  public boolean excludes(Globals all) {
    symbols.restart(all);
    for (Exclusion exclusion : exclusions) {
      cursor.moveTo(cursor.place(), exclusion.node());
      attempt(() -> excluded |= Evaluator.test(exclusion.condition(), scope));
    }
    // The second pass, which would report these, will not come to this file.
    if (excluded || ledger.hasErrors()) {
      cursor.reportParserMessages();
    }
    return excluded;
  }

  private void attempt(Runnable step) {
    ledger.attempt(
        program.source().name(),
        () -> {
          try {
            step.run();
          } catch (Problem e) {
            throw cursor.failure(e);
          }
        });
  }
}
