package dev.hashmark.rewrite;

import dev.hashmark.expr.Expr;
import dev.hashmark.job.ParsedSources;
import dev.hashmark.job.SourceReader;
import dev.hashmark.program.Node;
import dev.hashmark.program.Op;
import dev.hashmark.program.Outline;
import dev.hashmark.program.Program;
import dev.hashmark.render.LineForms;
import dev.hashmark.source.Source;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds the lines that a {@code //#//} may apply to, for any values. It comments out the next line
 * that is written and has no marker, so none of those lines may gain or lose one.
 */
final class PendingComments {
  /** What may hold at a point of a render: a comment is waiting, or lines are not being written. */
  private record State(boolean pending, boolean muted, boolean inMacro) {
    static final State START = new State(false, false, false);

    State or(State other) {
      return new State(pending || other.pending, muted || other.muted, inMacro || other.inMacro);
    }
  }

  private record Entry(Path file, State state) {}

  private final Map<Path, BitSet> lines = new HashMap<>();

  /** The state in which a file ends, by the state in which it is entered. */
  private final Map<Entry, State> results = new HashMap<>();

  /** Adds the lines of some sources, and of the files that they include. */
  void search(ParsedSources sources) {
    sources.job().lineForms().ifPresent(forms -> search(sources, forms));
  }

  private void search(ParsedSources sources, LineForms forms) {
    Collection<Program> programs = sources.programs().values();
    Tree tree =
        new Tree(
            sources.reader(),
            forms,
            programs.stream().anyMatch(program -> program.has(op -> op == Op.Simple.COMMENT_NEXT)));
    programs.stream()
        .filter(
            program -> program.has(op -> op == Op.Simple.COMMENT_NEXT || op instanceof Op.Include))
        .forEach(program -> after(program, State.START, tree));
  }

  boolean mayApplyTo(Source source, int line) {
    return lines.containsKey(source.path()) && lines.get(source.path()).get(line);
  }

  /** {@code anyComments} says whether an include of a computed name may leave a comment waiting. */
  private record Tree(SourceReader reader, LineForms forms, boolean anyComments) {}

  private State after(Program program, State before, Tree tree) {
    Entry entry = new Entry(program.source().path(), before);
    State known = results.putIfAbsent(entry, before);
    if (known != null) {
      return known;
    }
    Search search = new Search(program.source(), tree);
    State after = search.after(Outline.of(program).items(), before).or(search.atJumps);
    results.put(entry, after);
    return after;
  }

  /** Follows the state through one file, along all its branches. */
  private final class Search {
    private final Source source;
    private final Tree tree;
    private final IdentityHashMap<Outline.Block, State> atLoopStart = new IdentityHashMap<>();

    /** What may hold where the file or a loop's round is left early. */
    private State atJumps = State.START;

    Search(Source source, Tree tree) {
      this.source = source;
      this.tree = tree;
    }

    State after(List<Outline.Item> items, State before) {
      State state = before;
      for (Outline.Item item : items) {
        state =
            item instanceof Outline.Block block
                ? block.isLoop() ? afterLoop(block, state) : afterGroup(block, state)
                : after(item.first(), state);
      }
      return state;
    }

    private State afterGroup(Outline.Block group, State before) {
      State after = group.lastArm().isElse() ? State.START : before;
      State start = before;
      for (Outline.Arm arm : group.arms()) {
        after = after.or(after(arm.body(), start));
        // After a repeated else, several arms are live in a row.
        start = arm.isElse() ? start.or(after) : start;
      }
      return after;
    }

    private State afterLoop(Outline.Block loop, State before) {
      State start = before.or(atLoopStart.getOrDefault(loop, before));
      while (!start.equals(atLoopStart.put(loop, start))) {
        start = start.or(after(loop.lastArm().body(), start)).or(atJumps);
      }
      return start;
    }

    private State after(Node node, State state) {
      Op op = node.op();
      if (node.isText()) {
        return state.pending() ? afterWaitingAt(node, state) : state;
      } else if (op instanceof Op.Include include) {
        return afterInclude(include, state);
      } else if (op instanceof Op.Exit || op == Op.Simple.BREAK || op == Op.Simple.CONTINUE) {
        atJumps = atJumps.or(state);
      }
      return new State(
          op == Op.Simple.COMMENT_NEXT || state.pending(),
          op == Op.Simple.MUTE || (state.muted() && op != Op.Simple.UNMUTE),
          node.leavesMacroOpen(state.inMacro()));
    }

    private State afterWaitingAt(Node text, State state) {
      boolean ends =
          !state.muted()
              && !state.inMacro()
              && (text.op() instanceof Op.Text
                  || !tree.forms().isMarked(text.textIn(source.text())));
      lines
          .computeIfAbsent(source.path(), file -> new BitSet())
          .set(text.line(), text.line() + (ends ? 1 : text.lineCount()));
      return ends ? State.START : state;
    }

    private State afterInclude(Op.Include include, State state) {
      if (!(include.path() instanceof Expr.Literal name)) {
        return state.or(new State(tree.anyComments(), false, false));
      }
      return tree.reader()
          .included(source, name.value().text())
          .map(program -> PendingComments.this.after(program, state, tree))
          .orElse(state);
    }
  }
}
