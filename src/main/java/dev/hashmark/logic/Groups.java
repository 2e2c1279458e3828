package dev.hashmark.logic;

import static dev.hashmark.logic.Formula.Constant.TRUE;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * The groups of branches that are open during a walk, and the variables as their branches leave
 * them.
 */
final class Groups {
  /** A branch that has ended: its own condition, and the variables at its end. */
  private record Ended(Formula condition, Environment after) {}

  private static final class Group {

    final Environment before;
    final List<Ended> ended = new ArrayList<>(2);

    /** When the group is reached, and no branch before the current one is taken. */
    Formula open;

    Formula condition;
    Formula path;
    Branch branch;
    boolean hadElse;

    Group(Formula outside, Environment before, Formula condition, Branch branch) {

      this.before = before;
      this.open = outside;
      this.condition = condition;
      this.path = outside.and(condition);
      this.branch = branch;
    }
  }

  private final Deque<Group> groups = new ArrayDeque<>();
  private Environment variables;

  Groups(Environment variables) {
    this.variables = variables;
  }

  Environment variables() {
    return variables;
  }

  void setVariables(Environment changed) {
    variables = changed;
  }

  int depth() {
    return groups.size();
  }

  /** When the current text is live. */
  Formula path() {
    return groups.isEmpty() ? TRUE : groups.element().path;
  }

  List<Branch> branches() {
    return groups.stream().map(group -> group.branch).toList();
  }

  void open(Formula condition, Branch branch) {
    groups.push(new Group(path(), variables, condition, branch));
  }

  /**
   * Ends the current branch, and returns when none so far was taken. Call {@link #next} after it.
   */
  Formula endBranch() {
    Group group = groups.element();
    group.ended.add(new Ended(group.condition, variables));
    variables = group.before;
    group.open = group.open.and(group.condition.not());
    return group.open;
  }

  void next(Formula condition, Branch branch) {
    Group group = groups.element();
    group.condition = condition;
    group.path = group.open.and(condition);
    group.branch = branch;
  }

  /** Starts an {@code else}. A second one is live where the branch before it was not. */
  void last(Branch branch) {
    Group group = groups.element();
    if (group.hadElse) {
      close();
      open(group.path.not(), branch);
    } else {
      endBranch();
      next(TRUE, branch);
    }
    groups.element().hadElse = true;
  }

  /** Closes the innermost group, and returns when it was reached and no branch was taken. */
  Formula close() {
    Formula none = endBranch();
    Group group = groups.pop();
    for (int i = group.ended.size() - 1; i >= 0; i--) {
      variables = group.ended.get(i).after().where(group.ended.get(i).condition(), variables);
    }
    return none;
  }
}
