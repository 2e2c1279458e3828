package dev.hashmark.render;

import dev.hashmark.diagnostic.Problem;
import dev.hashmark.expr.Evaluator;
import dev.hashmark.expr.Expr;
import dev.hashmark.tree.Node;
import dev.hashmark.tree.Op;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * The blocks that are open, and so whether text is live. As in JCP, branches and loops nest
 * independently of each other.
 */
final class Blocks implements Op.Nesting {
  private static final class Block {
    final Frame frame;
    final Place place;
    final Node node;
    final int index;
    final int groupsOutside;
    final boolean bornLive;
    boolean region;
    boolean active = true;
    boolean taken;
    boolean hadElse;

    Block(Frame frame, Node node, int groupsOutside, boolean bornLive) {
      this.frame = frame;
      this.place = frame.place;
      this.node = node;
      this.index = frame.next - 1;
      this.groupsOutside = groupsOutside;
      this.bornLive = bornLive;
    }
  }

  private final FileScope context;
  private final Deque<Block> groups = new ArrayDeque<>();
  private final Deque<Block> loops = new ArrayDeque<>();
  private final Stalls stalls;
  private Frame reading;
  private int inactive;

  Blocks(FileScope context, Frame first) {
    this.context = context;
    this.reading = first;
    this.stalls = new Stalls(context);
  }

  boolean isLive() {
    return inactive == 0;
  }

  /** Whether a malformed directive at this point is an error. */
  boolean reaches(Op.Invalid invalid) {
    return switch (invalid.reach()) {
      case LIVE -> isLive();
      case GROUP -> groups.isEmpty() || groups.peek().bornLive;
      case READ, FILE -> true;
    };
  }

  void apply(Op.Block op, Frame current) {
    reading = current;
    op.applyTo(this);
  }

  @Override
  public void openIf(Expr condition) {
    Block group = open(groups);
    group.taken = group.bornLive && Evaluator.test(condition, context);
    activate(group, group.taken);
  }

  @Override
  public void nextBranch(Expr condition) {
    Block group = innermost("elif", false);
    if (group.hadElse) {
      throw new Problem("a further condition cannot follow 'else'");
    }
    activate(group, false);
    if (group.bornLive && !group.taken && inactive == 1) {
      group.taken = Evaluator.test(condition, context);
      activate(group, group.taken);
    }
  }

  @Override
  public void lastBranch(boolean repeatable) {
    Block group = innermost("else", false);
    if (group.hadElse && !repeatable) {
      throw new Problem("a second 'else' in one group");
    } else if (group.hadElse && context.isJcp()) {
      context.warn(
          new Problem(
              "a repeated 'else' flips the branch again", "for a further condition, write 'elif'"));
    }
    activate(group, group.bornLive && !(group.hadElse ? group.active : group.taken));
    group.hadElse = true;
  }

  @Override
  public void openLoop(Expr condition) {
    Block loop = open(loops);
    activate(loop, loop.bornLive && Evaluator.test(condition, context));
    if (loop.active) {
      stalls.roundStarts(
          context.ledger().countRound(context.limits()),
          loop.frame,
          loop.index,
          groups.size() + loops.size());
    }
  }

  @Override
  public void edge(Op.Edge edge) {
    if (edge == Op.Edge.END) {
      endRound(loopIn(reading, "end"));
    } else if (edge == Op.Edge.REGION) {
      open(groups).region = true;
    } else {
      innermost(edge == Op.Edge.ENDIF ? "endif" : "endregion", edge != Op.Edge.ENDIF);
      close(groups);
    }
  }

  private void endRound(Block loop) {
    if (isLive()) {
      loop.frame.next = loop.index;
      loop.frame.place = loop.place;
    }
    close(loops);
  }

  void breakLoop() {
    activate(loop("break"), false);
  }

  void continueLoop(Frame frame) {
    Block loop = loopIn(frame, "continue");
    while (groups.size() > loop.groupsOutside) {
      close(groups);
    }
    endRound(loop);
  }

  /** Closes the blocks that a file opened. They are all live, or it could not be leaving. */
  void leave(Frame frame) {
    groups.removeIf(block -> block.frame == frame);
    loops.removeIf(block -> block.frame == frame);
  }

  void abandon() {
    groups.clear();
    loops.clear();
  }

  /** Blames a block that is still open on the line that opened it. */
  void checkClosed() {
    Block open = groups.isEmpty() ? loops.peek() : groups.peek();
    if (open != null) {
      String closer =
          groups.isEmpty()
              ? "end"
              : open.region
                  ? "endregion"
                  : open.node.op() instanceof Op.FirstPass ? "_endif" : "endif";
      context.moveTo(open.place, open.node);
      throw context.failure(new Problem("this block is never closed", "add '" + closer + "'"));
    }
  }

  private Block open(Deque<Block> kind) {
    context.limits().checkNesting(groups.size() + loops.size() + 1, "blocks");
    Block block = new Block(reading, context.node(), groups.size(), isLive());
    kind.push(block);
    return block;
  }

  private void close(Deque<Block> kind) {
    activate(kind.pop(), true);
  }

  private void activate(Block block, boolean active) {
    if (block.active != active) {
      block.active = active;
      inactive += active ? -1 : 1;
    }
  }

  private Block innermost(String directive, boolean region) {
    Block group = groups.peek();
    if (group == null) {
      throw new Problem("'" + directive + "' with no open " + (region ? "region" : "'if'"));
    } else if (group.region != region) {
      int line = new Origin(group.place, group.node.line()).shownLine();
      throw new Problem(
          "'"
              + directive
              + "' meets the open "
              + (region ? "'if'" : "region")
              + " of line "
              + line);
    }
    return group;
  }

  private Block loop(String directive) {
    Block loop = loops.peek();
    if (loop == null) {
      throw new Problem(
          "'" + directive + "' with no open 'while'",
          directive.equals("end") && !groups.isEmpty() ? "an 'if' is closed by 'endif'" : "");
    }
    return loop;
  }

  private Block loopIn(Frame frame, String directive) {
    Block loop = loop(directive);
    if (loop.frame != frame) {
      throw new Problem(
          "'"
              + directive
              + "' must be in the same file as its 'while', which is in "
              + loop.place.name());
    }
    return loop;
  }
}
