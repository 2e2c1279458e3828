package dev.hashmark.render;

import dev.hashmark.diagnostic.Problem;
import dev.hashmark.diagnostic.Severity;
import dev.hashmark.expr.Evaluator;
import dev.hashmark.expr.Expr;
import dev.hashmark.source.Source;
import dev.hashmark.tree.HostScanner;
import dev.hashmark.tree.Markers;
import dev.hashmark.tree.Node;
import dev.hashmark.tree.Op;
import dev.hashmark.tree.Program;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The one interpreter of all dialects: it walks a program, and tells a writer what is live. */
final class Renderer {
  private final FileScope context;
  private final Observer observer;
  private final @Nullable Saves saves;
  private final Blocks blocks;
  private final HostScanner host;
  private final LineWriter writer;
  private final CommentMode commentMode;
  private final boolean keepLines;
  private final boolean scansHost;
  private Frame frame;
  private boolean muted;
  private boolean silenced;
  private boolean autoFlush = true;

  /** With null for {@code saves}, {@code flush} does nothing. */
  Renderer(FileScope context, @Nullable Saves saves) {
    this(context, saves, false);
  }

  private Renderer(FileScope context, @Nullable Saves saves, boolean insideCommentMode) {
    Program program = context.program();
    Markers markers = program.markers();
    this.context = context;
    this.observer = context.ledger().observer();
    this.saves = saves;

    this.host = program.host().get();
    this.scansHost = host != HostScanner.NONE;
    this.keepLines = context.options().keepLines();
    this.writer = markers == null ? new VerbatimWriter(context) : new JcpWriter(context, markers);
    this.commentMode = new CommentMode(context, insideCommentMode);
    this.frame = new Frame(program, context.place(), null);
    this.blocks = new Blocks(context, frame);
  }

  void renderFile() {
    run();
    if (saves != null && autoFlush) {
      try {
        saves.save();
      } catch (Problem e) {
        throw context.failure(e);
      }
    }
  }

  MappedText renderText() {
    run();
    return context.buffers().joined();
  }

  private void run() {
    try {
      while (true) {
        if (frame.next < frame.nodes.length) {
          step(frame.nodes[frame.next++]);
          continue;
        }
        writer.release();
        if (frame.includer == null) {
          break;
        }
        frame = frame.includer;
      }
    } catch (Problem e) {
      throw context.failure(e);
    }
    blocks.checkClosed();
    commentMode.checkClosed();
  }

  private void step(Node node) {
    boolean live = blocks.isLive();
    if (!live && !keepLines && node.isText()) {
      return;
    }
    context.moveTo(frame.place, node);
    Op op = node.op();
    if (node.isText() || (live && scansHost && host.isInside())) {
      text(node, live);
    } else if (op instanceof Op.Block block && !keepLines) {
      // The commonest directives write nothing, and need none of the steps below.
      writer.release();
      blocks.apply(block, frame);
      observe(node);
      return;
    } else if (op instanceof Op.Inline inline) {
      inline(node, inline.parts());
    } else {
      directive(node, live);
    }
    writer.checkSize();
  }

  private void directive(Node node, boolean live) {
    Op op = node.op();
    writer.release();
    int buffer = context.buffers().selected();
    execute(op instanceof Op.Shown shown ? shown.effect() : op);
    if (live && op instanceof Op.Shown) {
      writer.live(node);
    } else {
      writer.directive(node, buffer);
    }
    observe(node);
  }

  private void text(Node node, boolean live) {
    Source source = context.place().source();
    if (live && observer != Observer.NONE) {
      observer.saw(
          source,
          node,
          muted
              ? Observer.Fate.MUTED
              : writer.isCommenting() ? Observer.Fate.COMMENTED : Observer.Fate.LIVE);
    }
    if (live && !muted) {
      host.read(source.text(), node.start(), node.next());
      writer.live(node);
    } else {
      writer.dead(node);
    }
  }

  private void observe(Node node) {
    if (observer != Observer.NONE && blocks.isLive()) {
      observer.saw(context.place().source(), node, Observer.Fate.LIVE);
    }
  }

  private void inline(Node node, List<Node> parts) {
    InlineLine line = new InlineLine(context, node, parts);
    for (Node part : parts) {
      context.moveTo(frame.place, part);
      boolean live = blocks.isLive();
      if (live && part.op().isText()) {
        line.fragment(part);
      } else if (live && part.op() instanceof Op.Echo echo) {
        line.echo(text(echo.value()));
      } else if (live && part.op() instanceof Op.Insert insert) {
        line.insert(renderInserted(insert.path()));
      } else {
        execute(part.op());
      }
      observe(part);
    }
    if (!line.finish()) {
      writer.dead(node);
    }
  }

  private MappedText renderInserted(String path) {
    Program other = context.include(path);
    if (context.isReading(other.source())) {
      throw new Problem(Problem.quote(path) + " is already being included");
    }
    return new Renderer(context.nested(other), null, commentMode.isOpen()).renderText();
  }

  private void execute(Op op) {
    if (op instanceof Op.Block block) {
      blocks.apply(block, frame);
    } else if (op instanceof Op.Invalid invalid && blocks.reaches(invalid)) {
      throw invalid.problem();
    } else if (blocks.isLive()) {
      perform(op);
    }
  }

  private void perform(Op op) {
    if (op instanceof Op.Assign assign) {
      if (assign.kind() == Op.Assign.Kind.SYMBOL && host.hasSeenToken()) {
        throw new Problem("'#define' and '#undef' must come before the file's first token");
      }
      context.assign(assign.kind(), assign.name(), Evaluator.evaluate(assign.value(), context));
    } else if (op instanceof Op.Simple simple) {
      perform(simple);
    } else if (op instanceof Op.Include include) {
      Program other = context.include(text(include.path()));
      frame = new Frame(other, Place.of(other.source(), context.origin()), frame);
    } else if (op instanceof Op.Say say) {
      String text = text(say.text());
      if (!silenced || say.severity() != Severity.WARNING) {
        context.say(say.severity(), text);
      }
    } else if (op instanceof Op.Exit exit) {
      if (Evaluator.test(exit.condition(), context)) {
        leave(frame.includer == null);
      }
    } else if (op instanceof Op.Abort abort) {
      context.say(Severity.INFO, "ABORT: " + text(abort.message()));
      leave(true);
    } else if (op instanceof Op.Undef undef) {
      Evaluator.evaluate(undef.value(), context);
      context.undefine(undef.name());
    } else if (op instanceof Op.Action action) {
      context.extensions().act(context, Evaluator.evaluateAll(action.arguments(), context));
    } else if (op instanceof Op.Fail fail) {
      throw new Problem(text(fail.text()));
    } else if (op instanceof Op.Warn warn) {
      context.warn(warn.problem());
    } else if (op instanceof Op.Renumber || op instanceof Op.Numbering) {
      frame.place = frame.place.after(op, context.node().line());
    } else if (op instanceof Op.Recomment recomment) {
      commentMode.open(recomment);
    }
  }

  private void perform(Op.Simple op) {
    switch (op) {
      case NOTHING -> {}
      case BREAK -> blocks.breakLoop();
      case CONTINUE -> blocks.continueLoop(frame);
      case MUTE, UNMUTE -> muted = op == Op.Simple.MUTE;
      case COMMENT_NEXT -> writer.commentNext();
      case SELECT_PREFIX -> context.buffers().select(Buffers.PREFIX);
      case SELECT_MIDDLE -> context.buffers().select(Buffers.MIDDLE);
      case SELECT_POSTFIX -> context.buffers().select(Buffers.POSTFIX);
      case FLUSH -> {
        if (saves != null) {
          saves.save();
        }
      }
      case NO_AUTO_FLUSH -> autoFlush &= frame.includer != null;
      case SILENCE_WARNINGS, RESTORE_WARNINGS -> silenced = op == Op.Simple.SILENCE_WARNINGS;
      case END_COMMENT, END_UNCOMMENT -> commentMode.close(op == Op.Simple.END_UNCOMMENT);
    }
  }

  /** Stops reading the current file, or all files, and closes the blocks that they opened. */
  private void leave(boolean all) {
    for (Frame left = frame; left != null; left = all ? left.includer : null) {
      left.next = left.nodes.length;
    }
    if (all) {
      blocks.abandon();
    } else {
      blocks.leave(frame);
    }
  }

  private String text(Expr expr) {
    return Evaluator.evaluate(expr, context).text();
  }
}
