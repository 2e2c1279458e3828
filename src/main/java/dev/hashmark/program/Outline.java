package dev.hashmark.program;

import dev.hashmark.diagnostic.Failure;
import dev.hashmark.diagnostic.Limits;
import dev.hashmark.diagnostic.Problem;
import dev.hashmark.diagnostic.Severity;
import dev.hashmark.source.CodeScanner;
import dev.hashmark.source.Source;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The nodes of a program as a tree of blocks. It matches each {@code if} to its {@code endif}, and
 * each {@code while} to its {@code end}, for all that reads a program without running it.
 */
public final class Outline {
  /** A node, or a block with all that is in it. */
  public sealed interface Item {
    Node first();

    /** All its nodes, in their order. */
    Stream<Node> nodes();
  }

  /** A node that is no part of a block's frame, or a block directive that has no partner. */
  public record Leaf(Node first) implements Item {
    @Override
    public Stream<Node> nodes() {
      return Stream.of(first);
    }
  }

  /** A directive that starts a branch or a loop's body, and what follows it. */
  public record Arm(Node directive, List<Item> body) {
    public boolean isElse() {
      return directive.effect() instanceof Op.Else;
    }
  }

  /**
   * A group of branches, or a loop, which has one arm.
   *
   * @param end null if the block is not closed in its file
   */
  public record Block(List<Arm> arms, @Nullable Node end) implements Item {
    public boolean isLoop() {
      return first().effect() instanceof Op.While;
    }

    @Override
    public Node first() {
      return arms.get(0).directive();
    }

    public Arm lastArm() {
      return arms.get(arms.size() - 1);
    }

    @Override
    public Stream<Node> nodes() {
      Stream.Builder<Node> all = Stream.builder();
      for (Arm arm : arms) {
        all.add(arm.directive());
        arm.body().forEach(item -> item.nodes().forEach(all));
      }
      Stream.ofNullable(end).forEach(all);
      return all.build();
    }
  }

  private final List<Node> nodes;
  private final List<Item> items = new ArrayList<>();
  private final List<Node> unmatched = new ArrayList<>();

  /** The first directive that opens a block at each depth. */
  private final List<Node> firstAtDepth = new ArrayList<>();

  private final Deque<Block> open = new ArrayDeque<>();

  private Outline(List<Node> nodes) {
    this.nodes = nodes;
  }

  /**
   * The outline of the second pass. In a dialect that follows comments and literals, a directive
   * inside one is text. If that leaves a block unmatched, the comment was opened in text that is
   * never live, and all directives count.
   */
  public static Outline of(Program program) {
    if (program.host().isPresent() && program.hasDirectives()) {
      Outline outline = of(withCommentsAsText(program, program.host().get()));
      if (outline.unmatched.isEmpty()) {
        return outline;
      }
    }
    return of(program.nodes());
  }

  /** The outline of some nodes, such as the parts of a line with conditions inside it. */
  public static Outline of(List<Node> nodes) {
    return new Outline(nodes).match(Node::op);
  }

  public static Outline ofFirstPass(Program program) {
    return new Outline(program.firstPass()).match(Node::effect);
  }

  private static List<Node> withCommentsAsText(Program program, CodeScanner.Language language) {
    CodeScanner code = new CodeScanner(language);
    List<Node> nodes = new ArrayList<>();
    for (Node node : program.nodes()) {
      Node read = code.isInside() && !node.isText() ? node.with(new Op.Text(1)) : node;
      if (read.isText()) {
        code.read(program.source().text(), node.start(), node.next());
      }
      nodes.add(read);
    }
    return nodes;
  }

  private Outline match(Function<Node, Op> opOf) {
    for (Node line : nodes) {
      // The blocks among the parts of an Inline line may go on in later lines.
      for (Node node : line.op() instanceof Op.Inline ? line.parts() : List.of(line)) {
        add(node, opOf.apply(node));
      }
    }
    while (!open.isEmpty()) {
      unmatched.add(open.element().first());
      append(open.pop());
    }
    return this;
  }

  private void add(Node node, Op op) {
    Block block = open.peek();
    if (op instanceof Op.If || op instanceof Op.While) {
      open.push(new Block(new ArrayList<>(List.of(new Arm(node, new ArrayList<>()))), null));
      if (open.size() > firstAtDepth.size()) {
        firstAtDepth.add(node);
      }
    } else if (!(op instanceof Op.Block) || op == Op.Edge.REGION || op == Op.Edge.ENDREGION) {
      append(new Leaf(node));
    } else if (block == null || block.isLoop() != (op == Op.Edge.END)) {
      unmatched.add(node);
      append(new Leaf(node));
    } else if (op instanceof Op.Edge) {
      append(new Block(open.pop().arms(), node));
    } else {
      block.arms().add(new Arm(node, new ArrayList<>()));
    }
  }

  private void append(Item item) {
    (open.isEmpty() ? items : open.element().lastArm().body()).add(item);
  }

  public List<Item> items() {
    return items;
  }

  /** The nodes that it was made of, as a flat list. */
  public List<Node> nodes() {
    return nodes;
  }

  /**
   * The block directives that have no partner. They need not be mistakes: JCP lets a block open in
   * one file and close in another.
   */
  public List<Node> unmatched() {
    return unmatched;
  }

  /** Whether an offset lies between an {@code if} and its {@code endif}. */
  public boolean isInBranch(int offset) {
    List<Item> around = items;
    while (true) {
      int found =
          Collections.binarySearch(
              around,
              new Leaf(new Node(0, offset, offset, offset, Op.Simple.NOTHING)),
              Comparator.comparingInt(item -> item.first().start()));
      int index = found < 0 ? -found - 2 : found;
      if (index < 0 || !(around.get(index) instanceof Block block)) {
        return false;
      } else if (!block.isLoop()) {
        return true;
      }
      around = block.lastArm().body();
    }
  }

  /** Fails at the first block that lies deeper than the limit, as a render would. */
  public Outline within(Limits limits, Source source) {
    try {
      limits.checkNesting(firstAtDepth.size(), "blocks");
    } catch (Problem e) {
      throw new Failure(firstAtDepth.get(limits.nesting()).diagnostic(source, Severity.ERROR, e));
    }
    return this;
  }
}
