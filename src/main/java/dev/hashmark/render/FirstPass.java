package dev.hashmark.render;

import dev.hashmark.diagnostic.Problem;
import dev.hashmark.expr.Evaluator;
import dev.hashmark.tree.Node;
import dev.hashmark.tree.Op;
import dev.hashmark.tree.Program;
import java.util.ArrayList;
import java.util.List;

/** JCP's first pass over one file: its globals, and the conditions that would exclude it. */
public final class FirstPass {
  private final FileScope context;
  private final List<Node> exclusions = new ArrayList<>();

  FirstPass(FileScope context) {
    this.context = context;
  }

  /** Whether a program has anything to do in the first pass. */
  public static boolean isNeededBy(Program program) {
    for (Node node : program.upFront()) {
      if (node.op() instanceof Op.FirstPass) {
        return true;
      }
    }
    return false;
  }

  public static boolean setsGlobals(Program program) {
    return program.upFront().stream()
        .anyMatch(
            node -> node.op() instanceof Op.FirstPass first && first.op() instanceof Op.Assign);
  }

  /** Runs the pass, and returns the globals after it. Its mistakes go to the ledger. */
  public Globals run() {
    Frame frame = new Frame(context.program(), context.place(), null);
    Blocks blocks = new Blocks(context, frame);
    attempt(
        () -> {
          for (Node node : frame.program.upFront()) {
            if (node.op() instanceof Op.FirstPass directive) {
              context.moveTo(frame.place, node);
              step(directive.op(), blocks, frame);
            }
          }
          blocks.checkClosed();
        });
    return context.variables().globals();
  }

  private void step(Op op, Blocks blocks, Frame frame) {
    if (op instanceof Op.Block block) {
      blocks.apply(block, frame);
    } else if (op instanceof Op.Invalid invalid && blocks.reaches(invalid)) {
      throw invalid.problem();
    } else if (op instanceof Op.Assign assign && blocks.isLive()) {
      context.assign(assign.kind(), assign.name(), Evaluator.evaluate(assign.value(), context));
    } else if (op instanceof Op.ExcludeIf && blocks.isLive()) {
      exclusions.add(context.node());
    }
  }

  /** Where the file's output goes, which its globals may have changed. */
  public Target target() {
    return context.target();
  }

  /**
   * Whether the file is dropped, given the globals of all files. A file that is dropped or has
   * failed is not rendered, so its other mistakes are reported here.
   */
  public boolean excludes(Globals all) {
    context.variables().restart(all);
    List<Boolean> verdicts = new ArrayList<>();
    for (Node node : exclusions) {
      context.moveTo(context.place(), node);
      Op.ExcludeIf exclusion = (Op.ExcludeIf) ((Op.FirstPass) node.op()).op();
      attempt(() -> verdicts.add(Evaluator.test(exclusion.condition(), context)));
    }
    if (verdicts.contains(true) || context.ledger().hasErrors()) {
      context.checkSource();
    }
    return verdicts.contains(true);
  }

  private void attempt(Runnable step) {
    context
        .ledger()
        .attempt(
            context.place().name(),
            () -> {
              try {
                step.run();
              } catch (Problem e) {
                throw context.failure(e);
              }
            });
  }
}
