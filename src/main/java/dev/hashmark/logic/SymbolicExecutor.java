package dev.hashmark.logic;

import static dev.hashmark.logic.Formula.Constant.FALSE;
import static dev.hashmark.logic.Formula.Constant.TRUE;

import dev.hashmark.diagnostic.Position;
import dev.hashmark.expr.Expr;
import dev.hashmark.job.SourceFile;
import dev.hashmark.program.Node;
import dev.hashmark.program.Op;
import dev.hashmark.program.Opcode;
import dev.hashmark.program.Outline;
import dev.hashmark.program.Program;
import dev.hashmark.source.Source;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * Executes one pass over a source file and its includes symbolically. It takes all branches at
 * once, with formulas in place of values, and adds the path condition of each to a model.
 */
final class SymbolicExecutor {
  /** An execution that has met this many nodes follows no more includes. */
  private static final int MOST_NODES = 1_000_000;

  /** An arm that has ended: its own condition, and the variables at its end. */
  private record EndedArm(Formula condition, Environment variables) {}

  private final ModelBuilder builder;
  private final Model model;
  private final SymbolicEvaluator evaluator;
  private final Reads reads;
  private final SourceFile root;
  private final Environment atStart;
  private final Set<String> locals = new HashSet<>();
  private final Set<String> globals = new HashSet<>();
  private final Set<Path> beingRead = new HashSet<>();
  private final Deque<Branch> armsAround = new ArrayDeque<>();
  private final List<ModelBuilder.Exclusion> exclusions = new ArrayList<>();
  private Environment variables;

  // The path condition has three parts: the arms around the current node are taken, the loops
  // around it have reached it, and its file has not been left.
  private Formula inArms = TRUE;
  private Formula inLoops = TRUE;
  private Formula reading = TRUE;

  private Formula notAborted = TRUE;
  private int loopDepth;

  /**
   * Whether the formulas are only a guess from here on, because something that is not modelled may
   * have set any variable, or opened or closed any block.
   */
  private boolean lostTrack;

  private int nodesMet;

  SymbolicExecutor(ModelBuilder builder, SourceFile root, Environment atStart) {
    this.builder = builder;
    this.model = builder.model();
    this.evaluator = builder.evaluator();
    this.reads = new Reads(builder.sources().job());
    this.root = root;
    this.atStart = atStart;
    this.variables = atStart;
    this.lostTrack = model.unmodelled().containsKey(builder.job());
  }

  /** Returns the globals after it. */
  Environment firstPass(Program program) {
    run(
        program.source(),
        Outline.ofFirstPass(program).within(reads.limits(), program.source()).items(),
        Node::effect);
    return variables;
  }

  /** The {@code excludeif}s that the first pass has met. */
  List<ModelBuilder.Exclusion> exclusions() {
    return exclusions;
  }

  /** Returns the globals after it. */
  Environment secondPass(Program program, Formula excluded) {
    reading = excluded.not();
    if (!program.nodes().isEmpty()) {
      addPath(Branch.Part.FILE, program.source(), program.nodes().get(0), path());
      if (excluded != FALSE) {
        addPath(Branch.Part.CASE, program.source(), program.firstPass().get(0), excluded);
      }
    }
    run(program);
    variables = variables.restoring(locals, atStart);
    // The model has one value for each name, so it cannot tell a global from a local of its name.
    forget(globals.stream().filter(locals::contains).toList());
    return variables;
  }

  private Formula path() {
    return reading.and(inLoops).and(inArms);
  }

  private void run(Program program) {
    Source source = program.source();
    Outline outline = Outline.of(program).within(reads.limits(), source);
    if (!outline.unmatched().isEmpty()) {
      loseTrack();
    }
    model.files().putIfAbsent(source.path(), new Model.ReadFile(program, builder.sources()));
    nodesMet += outline.nodes().size();
    beingRead.add(source.path());
    run(source, outline.items(), Node::op);
    beingRead.remove(source.path());
  }

  /** {@code opOf} gives what a node does in this pass. */
  private void run(Source source, List<Outline.Item> items, Function<Node, Op> opOf) {
    boolean afterExit = false;
    boolean leftForGood = false;
    for (Outline.Item item : items) {
      Node node = item.first();
      Formula before = reading;
      if (afterExit && node.isText() && !leftForGood) {
        addPath(Branch.Part.REST, source, node, path());
      }
      if (!(item instanceof Outline.Block block)) {
        step(source, node, opOf.apply(node));
      } else if (block.isLoop()) {
        loop(source, block);
      } else {
        group(source, block, opOf);
      }
      leftForGood |=
          node.op() instanceof Op.Abort
              || (node.op() instanceof Op.Exit exit && exit.condition() instanceof Expr.Literal);
      afterExit = (afterExit && !node.isText() && node.op() != Op.Simple.MUTE) || reading != before;
    }
  }

  private void step(Source source, Node node, Op op) {
    if (!(op instanceof Op.Text || op instanceof Op.FirstPass || op instanceof Op.Conditional)) {
      noteReads(source, node);
    }
    switch (Opcode.of(op)) {
      case BRANCHING -> run(source, Outline.of(node.parts()).items(), Node::op);
      case ASSIGN -> assign((Op.Assign) op);
      case UNDEF -> set(((Op.Undef) op).name(), false, Term.Plain.UNSET.always());
      case FAIL, SAY -> {
        if (op.fails()) {
          model.addGuard(source, node, overApproximated(path()), armsAround);
          model.share(root);
        }
      }
      case EXIT -> {
        Formula leaves = condition(source, node, ((Op.Exit) op).condition(), path());
        addPath(Branch.Part.CASE, source, node, path().and(leaves));
        reading = reading.and(inLoops.and(inArms).and(leaves).not());
      }
      case ABORT -> {
        notAborted = notAborted.and(path().not());
        reading = reading.and(notAborted);
      }
      case EXCLUDE_IF -> {
        followFiles(source, node, reads.allParts(reads.of(source, node)));
        exclusions.add(new ModelBuilder.Exclusion(node, ((Op.ExcludeIf) op).condition(), path()));
      }
      case INCLUDE -> include(source, node, ((Op.Include) op).path());
      case INSERT -> include(source, node, Expr.of(((Op.Insert) op).path()));
      case ACTION -> setAnyVariable(source, node);
      case SIMPLE -> step((Op.Simple) op);
      // It goes on with a group that another file has opened.
      case ELIF -> condition(source, node, ((Op.Elif) op).condition(), path());
      // The outline has taken these apart.
      case INLINE, IF, ELSE, WHILE, EDGE -> {}
      // These change no variable, and make no line live or dead.
      case TEXT, MARKED, SUBSTITUTE, SHOWN, ECHO, MACRO, WARN, INVALID -> {}
      case RENUMBER, NUMBERING, RECOMMENT, FIRST_PASS -> {}
    }
  }

  private void step(Op.Simple op) {
    inLoops =
        switch (op) {
          case BREAK, CONTINUE -> inLoops.and(path().not());
          case NOTHING, MUTE, UNMUTE, COMMENT_NEXT, END_COMMENT, END_UNCOMMENT, END_MACRO ->
              inLoops;
          case SELECT_PREFIX, SELECT_MIDDLE, SELECT_POSTFIX, FLUSH, NO_AUTO_FLUSH -> inLoops;
          case SILENCE_WARNINGS, RESTORE_WARNINGS, KEEP_NAMES, RENAME -> inLoops;
        };
  }

  private void group(Source source, Outline.Block group, Function<Node, Op> opOf) {
    Formula outside = inArms;
    Formula noneTaken = outside;
    Environment before = variables;
    Deque<EndedArm> ended = new ArrayDeque<>();
    boolean hadElse = false;
    for (Outline.Arm arm : group.arms()) {
      Node node = arm.directive();
      Formula condition = TRUE;
      if (hadElse && arm.isElse()) {
        // A repeated else is live where the arm before it was not.
        before = merge(ended, before);
        noneTaken = outside;
        condition = inArms.not();
      }
      hadElse |= arm.isElse();
      variables = before;
      inArms = noneTaken;
      if (node.effect() instanceof Op.Conditional directive) {
        condition = condition(source, node, directive.condition(), path());
      }
      inArms = noneTaken.and(condition);
      addPath(Branch.Part.ARM, source, node, path());
      armsAround.push(Branch.at(source, node));
      run(source, arm.body(), opOf);
      armsAround.pop();
      ended.push(new EndedArm(condition, variables));
      noneTaken = noneTaken.and(condition.not());
    }
    variables = merge(ended, before);
    inArms = noneTaken;
    if (group.end() != null && noneTaken != FALSE) {
      addPath(Branch.Part.NO_ARM, source, group.end(), path());
    }
    inArms = outside;
  }

  /**
   * The variables after a group. It takes all arms off {@code ended}, which has the last on top.
   */
  private static Environment merge(Deque<EndedArm> ended, Environment withNoArm) {
    Environment merged = withNoArm;
    for (EndedArm arm = ended.poll(); arm != null; arm = ended.poll()) {
      merged = arm.variables().where(arm.condition(), merged);
    }
    return merged;
  }

  /** Executes the body once, for all rounds, so it forgets each variable that a round may set. */
  private void loop(Source source, Outline.Block loop) {
    LoopEffects.of(source, loop.nodes().toList(), builder.sources().reader())
        .ifPresentOrElse(this::forget, () -> setAnyVariable(source, loop.first()));
    Formula outside = inLoops;
    inLoops =
        outside.and(
            condition(source, loop.first(), ((Op.While) loop.first().op()).condition(), path()));
    loopDepth++;
    run(source, loop.lastArm().body(), Node::op);
    loopDepth--;
    inLoops = outside;
  }

  /** For a proof, their values become unknown. A proposal may also guess that they stay. */
  private void forget(Collection<String> names) {
    Formula changed = builder.atoms().overApproximation().or(model.valuesStay().not());
    names.forEach(name -> variables = variables.with(name, changed, Term.Plain.UNKNOWN.always()));
  }

  private void addPath(Branch.Part part, Source source, Node node, Formula formula) {
    // A render does not report which arms the first pass took, so each counts as a case of its own.
    boolean unseen = part != Branch.Part.FILE && node.op() instanceof Op.FirstPass;
    Branch branch =
        new Branch(
            source.path(),
            unseen ? -model.paths().size() - 1 : node.start(),
            unseen ? Branch.Part.CASE : part);
    model.paths().add(new PathCondition(branch, source, node, builder.job(), root, formula));
  }

  /** Evaluates a directive's condition, and notes it in the model. */
  private Formula condition(Source source, Node node, Expr expr, Formula path) {
    followFiles(source, node, reads.allParts(List.of(expr)));
    Condition condition = evaluator.condition(expr, variables, path);
    if (lostTrack) {
      condition = new Condition(expr, overApproximated(condition.formula()), List.of());
    }
    model.addCondition(source, node, condition);
    return condition.formula();
  }

  private Formula overApproximated(Formula formula) {
    return lostTrack
        ? builder.atoms().overApproximation().choose(Formula.unknown(), formula)
        : formula;
  }

  private void loseTrack() {
    lostTrack = true;
    model.share(root);
  }

  /** The node may set any variable, and later files see the globals among those. */
  private void setAnyVariable(Source source, Node node) {
    loseTrack();
    model.unmodelled().putIfAbsent(builder.job(), node.lineIn(source));
  }

  private void assign(Op.Assign assign) {
    List<Term.Case> value = evaluator.value(assign.value(), variables, path());
    Input input = builder.atoms().input(assign.name());
    if (assign.target() == Op.Assign.Target.LOCAL && input != null) {
      // A local cannot have the name of a variable that was given.
      model.failsIf(path().and(Formula.is(input, Optional.empty()).not()));
    }
    boolean global =
        assign.target() == Op.Assign.Target.GLOBAL || assign.target() == Op.Assign.Target.DEFINE;
    // A local goes on hiding a global of its name.
    boolean isKnown =
        assign.target() != Op.Assign.Target.DEFAULT && !(global && locals.contains(assign.name()));
    set(assign.name(), !global, isKnown ? value : Term.Plain.UNKNOWN.always());
  }

  private void set(String name, boolean local, List<Term.Case> value) {
    builder.atoms().assigned(name);
    (local ? locals : globals).add(name);
    if (!local) {
      model.share(root);
    }
    // No later file sees a local, so it need not be kept for the case that this one is excluded.
    // Nor is it kept for the case that a loop is skipped, where it would look like an input.
    Formula when = !local ? reading.and(inLoops) : beingRead.size() > 1 ? reading : TRUE;
    variables = variables.with(name, when, loopDepth == 0 ? value : Term.Plain.UNKNOWN.always());
    if (lostTrack && !local) {
      // Later files cannot rely on the path condition under which this was set.
      variables =
          variables.with(name, builder.atoms().overApproximation(), Term.Plain.UNKNOWN.always());
    }
  }

  /** Notes the inputs that a node's expressions need, and executes the files that they evaluate. */
  private void noteReads(Source source, Node node) {
    List<String> needed = new ArrayList<>();
    Set<String> asked = new HashSet<>();
    List<Expr> parts = reads.allParts(reads.of(source, node));
    followFiles(source, node, parts);
    for (Expr expr : parts) {
      if (expr instanceof Expr.Variable variable) {
        needed.add(variable.name());
        model.uses(variable.name(), Model.Use.ANY);
      } else if (expr instanceof Expr.Call call) {
        Expr first = call.operands().get(0);
        if (call.function().takesText() && first instanceof Expr.Variable text) {
          model.uses(text.name(), Model.Use.TEXT);
        }
        asked.addAll(reads.nameOf(call).stream().toList());
      }
    }
    // A line with conditions may not need all that it names.
    if (node.parts().size() == 1) {
      needed.removeAll(asked);
      needed.forEach(name -> evaluator.variable(name, variables, path()));
    }
  }

  /** Executes the files that some expressions evaluate, and notes those that they open. */
  private void followFiles(Source source, Node node, List<Expr> expressions) {
    for (Expr expr : expressions) {
      if (expr instanceof Expr.Call call) {
        Expr path = call.operands().get(0);
        switch (call.function()) {
          case EVALFILE -> evaluateFile(source, node, path);
          case BINFILE, XML_OPEN -> {
            List<Path> files = evaluatePath(path).files(source, builder.sources().reader());
            model.unfollowedReads().addRawRead(path, files, node.lineIn(source));
          }
          default -> {}
        }
      }
    }
  }

  private FilePaths evaluatePath(Expr path) {
    FilePaths paths = new FilePaths(evaluator.value(path, variables, path()));
    paths.inputs().forEach(name -> model.uses(name, Model.Use.PATH));
    return paths;
  }

  /** The file has its own blocks and a copy of the variables, so it changes neither. */
  private void evaluateFile(Source from, Node node, Expr path) {
    Environment before = variables;
    boolean hadLostTrack = lostTrack;
    Position unmodelled = model.unmodelled().get(builder.job());
    include(from, node, path);
    variables = before;
    lostTrack = hadLostTrack;
    model.unmodelled().compute(builder.job(), (job, inEvaluatedFile) -> unmodelled);
  }

  private void include(Source from, Node node, Expr path) {
    if (path() == FALSE) {
      return;
    }
    List<FilePaths.Fixed> choices = evaluatePath(path).choices();
    if (!choices.isEmpty()) {
      includeOneOf(from, node, choices);
      return;
    }
    model
        .unfollowedIncludes()
        .add(
            node.warning(
                from,
                "this path is computed, so no variant is derived for the branches in the file that it names",
                "name each file by a fixed path, inside an 'if'"));
    model.unfollowedReads().addComputedInclude(path, node.lineIn(from));
    setAnyVariable(from, node);
  }

  /** Executes each file as an arm of an {@code if}. A render reports one that is missing. */
  private void includeOneOf(Source from, Node node, List<FilePaths.Fixed> choices) {
    Formula outside = inArms;
    Environment before = variables;
    Deque<EndedArm> ended = new ArrayDeque<>();
    for (FilePaths.Fixed choice : choices) {
      inArms = outside.and(choice.when());
      variables = before;
      builder
          .sources()
          .reader()
          .included(from, choice.path())
          .ifPresent(program -> include(from, node, program));
      ended.push(new EndedArm(choice.when(), variables));
    }
    variables = merge(ended, variables);
    inArms = outside;
  }

  private void include(Source from, Node node, Program program) {
    Path file = program.source().path();
    if (beingRead.contains(file) || nodesMet > MOST_NODES) {
      model.unfollowedReads().addInclude(file, node.lineIn(from));
      setAnyVariable(from, node);
      return;
    }
    model.includedFiles().add(file);
    Formula before = reading;
    run(program);
    reading = before.and(notAborted);
  }
}
