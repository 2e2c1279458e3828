package dev.hashmark.rewrite;

import static dev.hashmark.logic.Formula.Constant.TRUE;

import dev.hashmark.expr.Expr;
import dev.hashmark.job.Job;
import dev.hashmark.logic.Branch;
import dev.hashmark.logic.Condition;
import dev.hashmark.logic.Directives;
import dev.hashmark.logic.Formula;
import dev.hashmark.logic.Model;
import dev.hashmark.logic.Reads;
import dev.hashmark.logic.Undecided;
import dev.hashmark.program.Node;
import dev.hashmark.program.Op;
import dev.hashmark.program.Program;
import dev.hashmark.source.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Decides what becomes of each node of one file. */
final class FileRetirement {
  /**
   * Where a node stands.
   *
   * @param context what the conditions that stay around it say
   * @param kept whether any stays
   * @param freed whether any goes
   */
  private record Position(Formula context, boolean kept, boolean freed) {}

  private final Source source;
  private final Job job;
  private final Assumption assumption;
  private final Map<Branch, Condition> conditions;
  private final Edits edits;
  private final List<Node> undecided = new ArrayList<>();
  private boolean inFirstPass;
  private boolean excluded;

  /**
   * Whether an {@code excludeif} or an {@code exitif} has gone, for whose sake lines outside all
   * groups may have markers.
   */
  private boolean allFreed;

  /** Whether the file now always ends before the current node. */
  private boolean ended;

  FileRetirement(Model.Reading reading, Assumption assumption, Map<Branch, Condition> conditions) {
    Program program = reading.program();
    this.source = program.source();
    this.job = reading.sources().job();
    this.assumption = assumption;
    this.conditions = conditions;
    List<Node> nodes = Directives.of(program);
    this.edits = new Edits(source, nodes);
    Optional<List<Outline>> first = Outline.of(program.firstPass(), FileRetirement::opOf);
    Optional<List<Outline>> second = Outline.of(nodes, Node::op);
    if (first.isPresent() && second.isPresent()) {
      inFirstPass = true;
      walk(first.get(), new Position(TRUE, false, false));
      inFirstPass = false;
      walk(second.get(), new Position(TRUE, false, false));
    }
  }

  Edits edits() {
    return edits;
  }

  /** Whether an {@code excludeif} now always holds. */
  boolean isExcluded() {
    return excluded;
  }

  /** The directives that the solver had no time for. */
  List<Node> undecided() {
    return undecided;
  }

  private static Op opOf(Node node) {
    return node.op() instanceof Op.FirstPass first ? first.op() : node.op();
  }

  private void walk(List<Outline> items, Position at) {
    for (Outline item : items) {
      if (ended) {
        remove(List.of(item));
      } else if (item instanceof Outline.Group group) {
        group(group, at);
      } else {
        leaf(((Outline.Leaf) item).node(), at);
      }
    }
  }

  private void leaf(Node node, Position at) {
    if (node.isText()) {
      if (!at.kept() && (at.freed() || allFreed)) {
        edits.free(node);
      }
      if (node.op() instanceof Op.Branching line) {
        boolean before = allFreed;
        allFreed = false;
        Outline.of(line.parts(), Node::op)
            .ifPresent(parts -> walk(parts, new Position(at.context(), false, false)));
        allFreed = before;
      }
    } else if (node.op() instanceof Op.Exit exit && !(exit.condition() instanceof Expr.Literal)) {
      Simplifier.Rest rest = simplify(node, at.context());
      ended = rest.is(true) && !at.kept() && !edits.isInLoop(node);
      allFreed |= rest.is(false);
      edits.replace(
          node,
          rest.is(false) || ended
              ? ""
              : text(node).with(rest.is(true) ? "exit" : text(node).name(), rest.text()));
    } else if (inFirstPass && opOf(node) instanceof Op.ExcludeIf) {
      Simplifier.Rest rest = simplify(node, at.context());
      excluded |= rest.is(true) && !at.kept();
      allFreed |= rest.is(false);
      edits.replace(
          node,
          rest.is(false)
              ? ""
              : text(node).with(text(node).name(), rest.is(true) ? "true" : rest.text()));
    }
  }

  private void group(Outline.Group group, Position at) {
    List<Outline.Arm> arms = group.arms();
    if (arms.subList(0, arms.size() - 1).stream()
        .anyMatch(arm -> opOf(arm.directive()) instanceof Op.Else)) {
      flippingGroup(group, at);
      return;
    }
    Formula none = at.context();
    boolean opened = false;
    boolean closed = false;
    for (Outline.Arm arm : arms) {
      Node node = arm.directive();
      boolean isElse = opOf(node) instanceof Op.Else;
      Simplifier.Rest rest =
          closed
              ? Simplifier.Rest.of(false)
              : isElse ? Simplifier.Rest.of(true) : simplify(node, none);
      if (rest.is(false)) {
        edits.replace(node, "");
        remove(arm.body());
      } else if (rest.is(true) && !opened) {
        edits.replace(node, "");
        walk(arm.body(), new Position(none, at.kept(), true));
      } else {
        if (!isElse) {
          String name =
              rest.is(true)
                  ? "else"
                  : opened || opOf(node) instanceof Op.If ? text(node).name() : "if";
          edits.replace(node, text(node).with(name, rest.text()));
        }
        walk(arm.body(), new Position(none.and(rest.formula()), true, at.freed()));
        none = none.and(rest.formula().not());
        opened = true;
      }
      closed |= rest.is(true);
    }
    if (!opened) {
      edits.replace(group.end(), "");
    }
  }

  /**
   * A group in which each further {@code else} flips the branch. It goes only if its one condition
   * is settled.
   */
  private void flippingGroup(Outline.Group group, Position at) {
    Node start = group.arms().get(0).directive();
    boolean simple =
        group.arms().stream().noneMatch(arm -> opOf(arm.directive()) instanceof Op.Elif);
    Simplifier.Rest rest = simplify(start, at.context());
    boolean goes = simple && rest.isSettled();
    boolean live = rest.is(true);
    for (Outline.Arm arm : group.arms()) {
      if (goes) {
        edits.replace(arm.directive(), "");
      }
      if (goes && !live) {
        remove(arm.body());
      } else {
        walk(arm.body(), new Position(at.context(), at.kept() || !goes, true));
      }
      live = !live;
    }
    if (goes) {
      edits.replace(group.end(), "");
    } else if (!rest.isSettled()) {
      edits.replace(start, text(start).with(text(start).name(), rest.text()));
    }
  }

  /** The first pass does not heed the branches of the second, so its directives stay. */
  private void remove(List<Outline> items) {
    for (Outline item : items) {
      if (item instanceof Outline.Group group) {
        group
            .arms()
            .forEach(
                arm -> {
                  edits.replace(arm.directive(), "");
                  remove(arm.body());
                });
        edits.replace(group.end(), "");
      } else if (item instanceof Outline.Leaf leaf
          && (inFirstPass || !(leaf.node().op() instanceof Op.FirstPass))) {
        edits.replace(leaf.node(), "");
      }
    }
  }

  private Simplifier.Rest simplify(Node node, Formula context) {
    Condition condition = conditions.get(Branch.arm(source, node));
    String written = text(node).condition();
    try {
      // An extension's function may have effects, and is called even where the result is clear.
      if (condition != null && !callsExtension(condition.expr())) {
        return new Simplifier(assumption, context).simplify(condition, written);
      }
    } catch (Undecided e) {
      undecided.add(node);
    }
    return new Simplifier.Rest(written, Formula.unknown());
  }

  private boolean callsExtension(Expr condition) {
    List<Expr> parts = new ArrayList<>();
    new Reads(job.dialect(), job.limits()).forEachPart(List.of(condition), parts::add);
    return parts.stream().anyMatch(Expr.UserCall.class::isInstance);
  }

  private DirectiveText text(Node node) {
    String written = source.text().substring(node.start(), node.end());
    boolean inLine = !node.isTerminated() && written.startsWith("/*") && written.endsWith("*/");
    return new DirectiveText(written, inLine ? "*/" : job.syntax().style().closer());
  }
}
