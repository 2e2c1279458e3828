package dev.hashmark.render;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Failure;
import dev.hashmark.diagnostic.Limits;
import dev.hashmark.diagnostic.Position;
import dev.hashmark.diagnostic.Problem;
import dev.hashmark.diagnostic.Severity;
import dev.hashmark.diagnostic.Suggestions;
import dev.hashmark.expr.Expr;
import dev.hashmark.expr.MacroSyntax;
import dev.hashmark.expr.Memo;
import dev.hashmark.expr.Scope;
import dev.hashmark.expr.Value;
import dev.hashmark.source.Source;
import dev.hashmark.tree.CommentStyle;
import dev.hashmark.tree.HostScanner;
import dev.hashmark.tree.Markers;
import dev.hashmark.tree.Node;
import dev.hashmark.tree.Op;
import dev.hashmark.tree.Program;
import dev.hashmark.xml.XmlHandle;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The surroundings of one source file's expressions: where the reading is, and what it can see. */
final class FileScope implements Scope {
  private static final Node START = new Node(0, 0, 0, 0, Op.Simple.NOTHING);

  private final Engine engine;
  private final Program program;
  private final Variables variables;
  private final Ledger ledger;
  private final Buffers buffers;
  private final Specials specials;
  private final References references;
  private final boolean noExtensions;
  private Place place;
  private Node node = START;

  FileScope(Engine engine, Program program, Target target, Variables variables, Ledger ledger) {
    this(engine, program, target, variables, ledger, new References(engine, ledger));
  }

  private FileScope(
      Engine engine,
      Program program,
      Target target,
      Variables variables,
      Ledger ledger,
      References references) {
    this.engine = engine;
    this.program = program;
    this.variables = variables;
    this.ledger = ledger;
    this.buffers = new Buffers(program.source().text().length());
    this.specials = new Specials(engine, program.source(), target, buffers, ledger);
    this.references = references;
    this.noExtensions = engine.extensions().isEmpty();
    this.place = Place.of(program.source(), null);
  }

  /** A context for expressions that stand in no file. */
  static FileScope outside(Engine engine, Variables variables, Ledger ledger) {
    Markers markers = new Markers(CommentStyle.SLASH_SLASH, MacroSyntax.TIGHT, false);
    Program nothing =
        new Program(
            Source.of(Path.of(""), "", ""),
            List.of(),
            List.of(),
            List.of(),
            markers,
            new HostScanner.Blind());
    return new FileScope(engine, nothing, Target.of(""), variables, ledger);
  }

  RenderOptions options() {
    return engine.options();
  }

  Extensions extensions() {
    return engine.extensions();
  }

  Program program() {
    return program;
  }

  Variables variables() {
    return variables;
  }

  Ledger ledger() {
    return ledger;
  }

  Buffers buffers() {
    return buffers;
  }

  Target target() {
    return specials.target();
  }

  Place place() {
    return place;
  }

  Node node() {
    return node;
  }

  Origin origin() {
    return new Origin(place, node.line());
  }

  void moveTo(Place newPlace, Node newNode) {
    place = newPlace;
    node = newNode;
  }

  /** Whether the dialect is JCP's, which alone has special variables. */
  boolean isJcp() {
    return program.markers() != null;
  }

  Failure failure(Problem problem) {
    return new Failure(origin().diagnostic(Severity.ERROR, node, inFile(node, problem)));
  }

  /** The offsets in JCP's nodes count from the starts of their lines. */
  private Problem inFile(Node at, Problem problem) {
    return isJcp() ? problem.shifted(at.start()) : problem;
  }

  /** Logs a text of the source's own. */
  void say(Severity severity, String text) {
    if (severity == Severity.ERROR || !ledger.isFull()) {
      ledger.report(
          severity == Severity.INFO
              ? Diagnostic.of(
                  severity, new Position(place.name(), origin().shownLine(), 0), text, "")
              : origin().diagnostic(severity, node, new Problem(text)));
    }
  }

  @Override
  public void warn(Problem problem) {
    if (!ledger.isFull()
        && ledger.isFirst(place.source().name() + ":" + node.start() + problem.getMessage())) {
      ledger.report(origin().diagnostic(Severity.WARNING, node, inFile(node, problem)));
    }
  }

  /** Reports the parser's warnings, and the mistakes that count whether or not they are reached. */
  void checkSource() {
    program.notes().forEach(ledger::report);
    for (Node each : program.upFront()) {
      if (each.op() instanceof Op.Invalid invalid
          && invalid.reach() == Op.Invalid.Reach.FILE
          && !ledger.isFull()) {
        ledger.report(
            new Origin(place, each.line())
                .diagnostic(Severity.ERROR, each, inFile(each, invalid.problem())));
      }
    }
  }

  void assign(Op.Assign.Kind kind, String name, Value value) {
    if (isJcp()
        && (extensions().write(this, name, value) || specials.write(name, value, place, node))) {
      return;
    }
    switch (kind) {
      case LOCAL -> variables.setLocal(name, value);
      case GLOBAL -> variables.setGlobal(name, value);
      case SYMBOL -> variables.shadow(name, value);
      case DEFAULT -> {
        if (variables.find(name) == null) {
          variables.shadow(name, value);
        }
      }
      case DEFINE -> {
        boolean exists = variables.find(name) != null;
        variables.setGlobal(name, value);
        if (exists) {
          warn(new Problem("the variable " + Problem.quote(name) + " is already defined"));
        }
      }
    }
  }

  void undefine(String name) {
    if (Specials.isSpecial(name) || extensions().owns(name)) {
      throw new Problem("the special variable " + Problem.quote(name) + " cannot be removed");
    }
    variables.remove(name);
  }

  /** Opens a file to be read at the current line, as the place that it starts with. */
  Program include(String written) {
    int depth = 1;
    for (Origin at = place.includedAt(); at != null; at = at.place().includedAt()) {
      depth++;
    }
    limits().checkIncludeDepth(depth);
    ledger.countOpening(limits());
    return references.program(holder(), written);
  }

  /** Whether a file is this one, or one of those that included it. */
  boolean isReading(Source source) {
    Path wanted = engine.inputs().canonical(source.path());
    for (Origin at = origin(); at != null; at = at.place().includedAt()) {
      if (engine.inputs().canonical(at.place().source().path()).equals(wanted)) {
        return true;
      }
    }
    return false;
  }

  /** A context for another file with buffers of its own, read from the current line. */
  FileScope nested(Program other) {
    return nested(engine, other, variables);
  }

  private FileScope nested(Engine with, Program other, Variables seen) {
    FileScope inner =
        new FileScope(
            with,
            other,
            Target.of(String.valueOf(other.source().path().getFileName())),
            seen,
            ledger,
            references);
    inner.place = Place.of(other.source(), holder() == null ? null : origin());
    return inner;
  }

  private @Nullable Path holder() {
    return place.source().name().isEmpty() ? null : place.source().path();
  }

  @Override
  public @Nullable Value find(String name) {
    Value known = noExtensions ? variables.known(name) : null;
    return known != null ? known : lookUp(name);
  }

  private @Nullable Value lookUp(String name) {
    Value special = null;
    if (isJcp()) {
      special = extensions().read(this, name);
      if (special == null) {
        special = specials.read(name, place, node);
      }
    }
    return special != null ? special : variables.find(name);
  }

  @Override
  public @Nullable Value unknown() {
    return isJcp() && options().unknownVarAsFalse() ? Value.Bool.FALSE : null;
  }

  @Override
  public Problem missing(String name) {
    Set<String> names = variables.names();
    if (isJcp()) {
      names.addAll(Specials.NAMES);
    }
    return new Problem(
        (isJcp() ? "unknown variable " : "unset property ") + Problem.quote(name),
        Suggestions.nearest(name, names));
  }

  @Override
  public Value callExtension(String function, List<Value> arguments) {
    return extensions().call(this, function, arguments);
  }

  @Override
  public String evalFile(String path) {
    FileScope inner = nested(engine.forEvalFile(), include(path), variables.copy());
    return new Renderer(inner, null).renderText().toString();
  }

  @Override
  public byte[] readFile(String path) {
    return references.bytes(holder(), path);
  }

  @Override
  public String openXml(String path) {
    XmlHandle document = references.xml(holder(), path);
    document.warnings().forEach(this::warn);
    return document.name();
  }

  @Override
  public XmlHandle xml(String handle) {
    return references.xml(handle);
  }

  @Override
  public void countExpansion() {
    ledger.countOpening(limits());
  }

  @Override
  public Memo<Expr> macros() {
    return engine.macros();
  }

  @Override
  public Limits limits() {
    return options().limits();
  }
}
