package dev.hashmark.dialect.jcp;

import dev.hashmark.diagnostic.Problem;
import dev.hashmark.expr.Evaluator;
import dev.hashmark.expr.Expr;
import dev.hashmark.expr.Scope;
import dev.hashmark.program.Node;
import dev.hashmark.program.Op;
import dev.hashmark.program.Program;
import dev.hashmark.render.Blocks;
import dev.hashmark.render.Cursor;
import dev.hashmark.render.Engine;
import dev.hashmark.render.ExpressionScope;
import dev.hashmark.render.FileAccess;
import dev.hashmark.render.FirstPass;
import dev.hashmark.render.Frame;
import dev.hashmark.render.Globals;
import dev.hashmark.render.Ledger;
import dev.hashmark.render.OutputBuffer;
import dev.hashmark.render.OutputPath;
import dev.hashmark.render.Variables;
import java.util.ArrayList;
import java.util.List;

/** Runs the {@code global}, {@code _if} and {@code excludeif} directives of one file. */
final class JcpFirstPass implements FirstPass {
  /** An {@code excludeif} that was reached. It is decided once all files have set their globals. */
  private record Exclusion(Node node, Expr condition) {}

  private final Program program;
  private final Ledger ledger;
  private final Cursor cursor;
  private final OutputBuffer buffer;
  private final Variables variables;
  private final JcpSymbols symbols;
  private final Scope scope;
  private final List<Exclusion> exclusions = new ArrayList<>();
  private boolean excluded;

  JcpFirstPass(Engine engine, Program program, OutputPath path, Globals globals, Ledger ledger) {
    this.program = program;
    this.ledger = ledger;
    this.cursor = new Cursor(program, null, ledger);
    this.buffer = new OutputBuffer(path, 0);
    this.variables = new Variables(globals, ledger);
    this.symbols = new JcpSymbols(engine, variables, cursor, buffer, ledger);
    this.scope =
        new ExpressionScope(
            engine, cursor, variables, symbols, new FileAccess(engine, ledger), ledger);
  }

  @Override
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
    } else if (op instanceof Op.Invalid invalid && blocks.reaches(invalid)) {
      throw invalid.problem();
    } else if (op instanceof Op.Assign assign && blocks.isLive()) {
      symbols.assign(assign.target(), assign.name(), Evaluator.evaluate(assign.value(), scope));
    } else if (op instanceof Op.ExcludeIf exclusion && blocks.isLive()) {
      exclusions.add(new Exclusion(cursor.node(), exclusion.condition()));
    }
  }

  @Override
  public OutputPath outputPath() {
    return buffer.path();
  }

  @Override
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
