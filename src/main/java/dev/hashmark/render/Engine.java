package dev.hashmark.render;

import dev.hashmark.expr.Evaluator;
import dev.hashmark.expr.Expr;
import dev.hashmark.expr.ExprParser;
import dev.hashmark.expr.Memo;
import dev.hashmark.expr.Value;
import dev.hashmark.tree.Program;
import dev.hashmark.xml.XmlStore;

/** Runs programs. It holds nothing of any one file, so threads may share it. */
public record Engine(
    RenderOptions options, Inputs inputs, Extensions extensions, XmlStore xml, Memo<Expr> macros) {
  public Engine(RenderOptions options, Inputs inputs, Extensions extensions, XmlStore xml) {
    this(options, inputs, extensions, xml, new Memo<>());
  }

  /**
   * Runs JCP's first pass over a source file.
   *
   * @param target where the file's output goes, unless the file says otherwise
   */
  public FirstPass firstPass(Program program, Target target, Globals globals, Ledger ledger) {
    return new FirstPass(
        new FileScope(this, program, target, new Variables(globals, ledger), ledger));
  }

  /** Renders a source file. Its mistakes are in the ledger, and then there are no outputs. */
  public Rendering render(Program program, Target target, Globals globals, Ledger ledger) {
    FileScope context =
        new FileScope(this, program, target, new Variables(globals, ledger), ledger);
    Saves saves = new Saves(context);
    context.checkSource();
    if (!ledger.hasErrors()) {
      ledger.attempt(program.source().name(), () -> new Renderer(context, saves).renderFile());
    }
    Variables variables = context.variables();
    return ledger.hasErrors()
        ? Rendering.NOTHING
        : new Rendering(saves.outputs(), variables.changes(), variables.locals());
  }

  /** Evaluates an expression that stands outside any file, such as one on the command line. */
  public Value evaluate(String expression, Globals globals, Ledger ledger) {
    FileScope context = FileScope.outside(this, new Variables(globals, ledger), ledger);
    return Evaluator.evaluate(ExprParser.parse(expression, options.limits()), context);
  }

  /** Whether a name is that of one of JCP's special variables. */
  public static boolean isSpecial(String name) {
    return Specials.isSpecial(name);
  }

  Engine forEvalFile() {
    return new Engine(options.forEvalFile(), inputs, extensions, xml, macros);
  }
}
