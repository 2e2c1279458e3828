package dev.hashmark.logic;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.program.Node;
import dev.hashmark.program.Op;
import dev.hashmark.program.Outline;
import dev.hashmark.program.Program;
import dev.hashmark.source.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Finds the branches of a file that no variant takes, and tells those that can never be live from
 * those that some values may take.
 */
public final class UntakenBranches {
  private final Source source;
  private final boolean mayLeaveEarly;
  private final Predicate<Node> taken;
  private final Function<Branch, Analysis.Verdict> verdicts;
  private final List<Diagnostic> proved = new ArrayList<>();
  private final List<Node> outermost = new ArrayList<>();
  private int possible;
  private boolean hasUndecided;

  /** What is known of the branch around a node. */
  private enum Around {
    TAKEN,
    UNTAKEN,
    REPORTED
  }

  private UntakenBranches(
      Program program, Predicate<Node> taken, Function<Branch, Analysis.Verdict> verdicts) {
    this.source = program.source();
    this.mayLeaveEarly =
        program.has(
            op -> op instanceof Op.Exit || op instanceof Op.Abort || op instanceof Op.Include);
    this.taken = taken;
    this.verdicts = verdicts;
  }

  /**
   * A branch inside one that is reported is passed over, and so is one that is empty or holds only
   * an {@code error}.
   *
   * @param verdicts is asked only about branches that are not taken
   */
  public static UntakenBranches of(
      Program program, Predicate<Node> taken, Function<Branch, Analysis.Verdict> verdicts) {
    UntakenBranches branches = new UntakenBranches(program, taken, verdicts);
    branches.search(Outline.of(program).items(), Around.TAKEN);
    return branches;
  }

  private void search(List<Outline.Item> items, Around outside) {
    Around around = outside;
    for (Outline.Item item : items) {
      Node node = item.first();
      if (item instanceof Outline.Block block) {
        for (Outline.Arm arm : block.arms()) {
          search(arm.body(), block.isLoop() ? around : sort(arm, around));
        }
      } else if (node.isText()) {
        // Text that an exit always skips is the author's notes, and no branch.
        if (mayLeaveEarly
            && around == Around.TAKEN
            && !taken.test(node)
            && verdicts.apply(Branch.at(source, node)) == Analysis.Verdict.POSSIBLE) {
          around = sort(node, around, Analysis.Verdict.POSSIBLE);
        }
        if (node.op() instanceof Op.Branching line) {
          search(Outline.of(line.parts()).items(), around);
        }
      }
    }
  }

  private Around sort(Outline.Arm arm, Around around) {
    Node node = arm.directive();
    if (taken.test(node)) {
      return Around.TAKEN;
    }
    return around == Around.REPORTED
            || arm.body().stream().allMatch(item -> item.first().op().fails())
        ? Around.REPORTED
        : sort(node, around, verdicts.apply(Branch.at(source, node)));
  }

  private Around sort(Node node, Around around, Analysis.Verdict verdict) {
    switch (verdict) {
      case NEVER ->
          proved.add(
              node.warning(
                  source, "this branch can never be live", "correct its condition, or delete it"));
      case UNDECIDED -> {
        hasUndecided = true;
        proved.add(Analysis.undecided(source, node));
      }
      case GUARD -> {}
      case POSSIBLE -> {
        possible++;
        if (around == Around.TAKEN) {
          outermost.add(node);
        }
      }
    }
    return verdict == Analysis.Verdict.POSSIBLE ? Around.UNTAKEN : Around.REPORTED;
  }

  /** A warning for each branch that can never be live, or is left undecided. */
  public List<Diagnostic> warnings() {
    return proved;
  }

  /** The branches that some values may take, less those inside another such. */
  public List<Node> outermost() {
    return outermost;
  }

  /** How many branches some values may take. */
  public int count() {
    return possible;
  }

  boolean hasUndecided() {
    return hasUndecided;
  }
}
