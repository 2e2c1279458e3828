package dev.hashmark.logic;

import static dev.hashmark.logic.Formula.Constant.FALSE;
import static dev.hashmark.logic.Formula.Constant.TRUE;

import dev.hashmark.diagnostic.Failure;
import dev.hashmark.diagnostic.Problem;
import dev.hashmark.expr.Builtin;
import dev.hashmark.expr.Expr;
import dev.hashmark.expr.Value;
import dev.hashmark.job.SourceFile;
import dev.hashmark.job.SourceReader;
import dev.hashmark.program.Node;
import dev.hashmark.program.Op;
import dev.hashmark.program.Program;
import dev.hashmark.source.Source;
import dev.hashmark.variant.ParsedSources;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Follows all ways through one pass over a source file and its includes at once, and adds them to a
 * model.
 */
final class FileWalk {
  /** A walk that has met this many nodes follows no more includes. */
  private static final int MOST_NODES = 1_000_000;

  /** What all walks of one job share. */
  record Context(
      ParsedSources sources,
      int job,
      Tests tests,
      Model model,
      SymbolicEvaluator evaluator,
      Reads reads) {}

  private final Context context;
  private final Model model;
  private final SourceFile root;
  private final Environment atStart;
  private final Groups groups;
  private final Set<String> locals = new HashSet<>();
  private final Set<Path> beingRead = new HashSet<>();

  /** For each open loop, when its surroundings were live. */
  private final Deque<Formula> loops = new ArrayDeque<>();

  /** When the loops around the current node have reached it. */
  private Formula looping = TRUE;

  /** When the current file has not been left. */
  private Formula reading;

  private Formula notAborted = TRUE;

  /** Whether something that is not modelled may have set any variable. */
  private boolean inDoubt;

  private int walked;

  /** {@code included} says when the file is not excluded. */
  FileWalk(Context context, SourceFile root, Environment globals, Formula included) {
    this.context = context;
    this.model = context.model();
    this.root = root;
    this.atStart = globals;
    this.groups = new Groups(globals);
    this.reading = included;
  }

  /** An {@code excludeif}, and when the first pass reaches it. */
  record Exclusion(Node node, Expr condition, Formula when) {}

  /** Walks the first pass, and returns the globals after it. */
  Environment firstPass(Program program, List<Exclusion> exclusions) {
    for (Node node : program.firstPass()) {
      Op op = ((Op.FirstPass) node.op()).op();
      if (op instanceof Op.Assign) {
        readIn(program.source(), node);
      }
      if (op instanceof Op.ExcludeIf exclusion) {
        exclusions.add(new Exclusion(node, exclusion.condition(), path()));
      } else if (op instanceof Op.Block block) {
        block(program.source(), node, block);
      } else if (op instanceof Op.Assign assign) {
        assign(assign);
      }
    }
    return finish();
  }

  /** Walks the second pass, and returns the globals after it. */
  Environment secondPass(Program program) {
    if (!program.nodes().isEmpty()) {
      addWay(
          new Branch(root.path(), 0, Branch.Kind.FILE),
          program.source(),
          program.nodes().get(0),
          path());
    }
    walk(program);
    return finish();
  }

  private Environment finish() {
    while (groups.depth() > 0) {
      groups.close();
    }
    return groups.variables().restoring(locals, atStart);
  }

  private Formula path() {
    return reading.and(looping).and(groups.path());
  }

  private void walk(Program program) {
    Source source = program.source();
    model.readings().putIfAbsent(source.path(), new Model.Reading(program, context.sources()));
    beingRead.add(source.path());
    List<Node> nodes = Directives.of(program);
    walked += nodes.size();
    for (int i = 0; i < nodes.size(); i++) {
      Node node = nodes.get(i);
      if (node.op() instanceof Op.While loop) {
        forgetWhatChanges(nodes.subList(i, nodes.size()));
        Formula condition = condition(source, node, loop.condition(), path());
        loops.push(looping);
        looping = looping.and(condition);
      } else if (!(node.op() instanceof Op.Text || node.op() instanceof Op.FirstPass)) {
        if (!(node.op() instanceof Op.Block)) {
          readIn(source, node);
        }
        node.parts().forEach(part -> step(source, part));
      }
      if (node.op() instanceof Op.Exit exit
          && !(exit.condition() instanceof Expr.Literal)
          && i + 1 < nodes.size()) {
        addWay(
            new Branch(source.path(), node.next(), Branch.Kind.REST),
            source,
            nodes.get(i + 1),
            path());
      }
    }
    beingRead.remove(source.path());
  }

  private void step(Source source, Node node) {
    Op op = node.op();
    if (op instanceof Op.Block block) {
      block(source, node, block);
    } else if (op instanceof Op.Assign assign) {
      assign(assign);
    } else if (op instanceof Op.Undef undef) {
      set(undef.name(), false, Term.Plain.UNSET.always());
    } else if (op.fails()) {
      model.addGuard(source, node, inDoubt ? doubted(path()) : path(), groups.branches());
      model.share(root);
    } else if (op instanceof Op.Exit exit) {
      Formula leaves =
          looping.and(groups.path()).and(condition(source, node, exit.condition(), path()));
      reading = reading.and(leaves.not());
    } else if (op instanceof Op.Abort) {
      notAborted = notAborted.and(path().not());
      reading = reading.and(notAborted);
    } else if (op instanceof Op.Include include) {
      include(source, include.path());
    } else if (op instanceof Op.Insert insert) {
      include(source, Expr.of(insert.path()));
    } else if (op == Op.Simple.BREAK || op == Op.Simple.CONTINUE) {
      looping = looping.and(Formula.unknown());
    } else if (op instanceof Op.Action) {
      doubt();
    }
  }

  private void block(Source source, Node node, Op.Block op) {
    Branch branch = Branch.arm(source, node);
    Formula around = reading.and(looping);
    if (op instanceof Op.If start) {
      groups.open(condition(source, node, start.condition(), path()), branch);
    } else if (op instanceof Op.Elif next && groups.depth() > 0) {
      Formula open = groups.endBranch();
      groups.next(condition(source, node, next.condition(), around.and(open)), branch);
    } else if (op instanceof Op.Else && groups.depth() > 0) {
      groups.last(branch);
    } else {
      Formula none = op == Op.Edge.ENDIF && groups.depth() > 0 ? groups.close() : FALSE;
      if (none != FALSE) {
        addWay(
            new Branch(source.path(), node.start(), Branch.Kind.NO_ARM),
            source,
            node,
            around.and(none));
      }
      looping = op == Op.Edge.END && !loops.isEmpty() ? loops.pop() : looping;
      return;
    }
    addWay(branch, source, node, path());
  }

  private void addWay(Branch branch, Source source, Node node, Formula when) {
    if (branch.kind() == Branch.Kind.FILE || !(node.op() instanceof Op.FirstPass)) {
      model.ways().add(new Model.Way(branch, source, node, context.job(), root, when));
    }
  }

  /** Evaluates a directive's condition, and notes it in the model. */
  Formula condition(Source source, Node node, Expr expr, Formula path) {
    Condition condition = context.evaluator().condition(expr, groups.variables(), path);
    condition = inDoubt ? doubted(condition) : condition;
    model.addCondition(source, node, condition);
    return condition.formula();
  }

  private Condition doubted(Condition condition) {
    return new Condition(condition.expr(), doubted(condition.formula()), List.of());
  }

  private Formula doubted(Formula formula) {
    return context.tests().doubt().choose(Formula.unknown(), formula);
  }

  private void doubt() {
    inDoubt = true;
    model.share(root);
  }

  private void assign(Op.Assign assign) {
    Environment known = groups.variables();
    List<Term.Case> value = context.evaluator().value(assign.value(), known, path());
    Input input = context.tests().input(assign.name());
    if (assign.kind() == Op.Assign.Kind.LOCAL && input != null) {
      // A local cannot have the name of a variable that was given.
      model.failsIf(path().and(Formula.is(input, input.indexOf(Optional.empty())).not()));
    }
    boolean global =
        assign.kind() == Op.Assign.Kind.GLOBAL || assign.kind() == Op.Assign.Kind.DEFINE;
    if (!global) {
      locals.add(assign.name());
    }
    set(
        assign.name(),
        !global,
        assign.kind() == Op.Assign.Kind.DEFAULT ? Term.Plain.UNKNOWN.always() : value);
  }

  private void set(String name, boolean local, List<Term.Case> value) {
    context.tests().assigned(name);
    if (!local) {
      model.share(root);
    }
    // No later file sees a local, so it need not be kept for the case that this one is excluded.
    Formula when = local && beingRead.size() <= 1 ? looping : reading.and(looping);
    groups.setVariables(
        groups.variables().with(name, when, loops.isEmpty() ? value : Term.Plain.UNKNOWN.always()));
  }

  /** Makes the variables unknown that may change in the loop with which some nodes start. */
  private void forgetWhatChanges(List<Node> nodes) {
    Set<String> names = new HashSet<>();
    int depth = 0;
    for (Node node : nodes) {
      depth += node.op() instanceof Op.While ? 1 : node.op() == Op.Edge.END ? -1 : 0;
      if (depth == 0) {
        break;
      }
      if (node.op() instanceof Op.Assign assign) {
        names.add(assign.name());
      } else if (node.op() instanceof Op.Undef undef) {
        names.add(undef.name());
      } else if (node.op() instanceof Op.Include || node.op() instanceof Op.Action) {
        names.addAll(groups.variables().assigned().keySet());
      }
    }
    names.forEach(
        name ->
            groups.setVariables(groups.variables().with(name, TRUE, Term.Plain.UNKNOWN.always())));
  }

  /** Notes the inputs that a node's expressions need, and walks the files that they evaluate. */
  private void readIn(Source source, Node node) {
    List<Expr> expressions = context.reads().of(source, node);
    List<String> needed = new ArrayList<>();
    Set<String> asked = new HashSet<>();
    context
        .reads()
        .forEachPart(
            expressions,
            expr -> {
              if (expr instanceof Expr.Call call
                  && call.function().takesText()
                  && call.arguments().get(0) instanceof Expr.Variable text) {
                model.otherVariables().put(text.name(), true);
              }
              if (expr instanceof Expr.Variable variable) {
                needed.add(variable.name());
                model.otherVariables().putIfAbsent(variable.name(), false);
              } else if (expr instanceof Expr.Call call && call.function() == Builtin.EVALFILE) {
                Environment before = groups.variables();
                include(source, call.arguments().get(0));
                groups.setVariables(before);
              } else if (expr instanceof Expr.Call) {
                asked.add(String.valueOf(context.reads().nameOf(expr)));
              }
            });
    // A line with conditions may not need all that it names.
    if (node.parts().size() == 1 && !(node.op() instanceof Op.Exit)) {
      needed.stream()
          .filter(name -> !asked.contains(name))
          .forEach(name -> context.evaluator().variable(name, groups.variables(), path()));
    }
  }

  private void include(Source from, Expr path) {
    if (path() == FALSE) {
      return;
    }
    Value written =
        SymbolicEvaluator.onlyConstant(context.evaluator().value(path, groups.variables(), path()));
    SourceReader reader = context.sources().reader();
    Program program;
    try {
      program = written == null ? null : reader.program(reader.locate(from.path(), written.text()));
    } catch (Problem | Failure missing) {
      // A render that comes here reports it.
      return;
    }
    if (program == null || beingRead.contains(program.source().path()) || walked > MOST_NODES) {
      doubt();
      return;
    }
    model.includedFiles().add(program.source().path());
    Formula before = reading;
    walk(program);
    reading = before.and(notAborted);
  }
}
