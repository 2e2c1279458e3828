package dev.hashmark.logic;

import static dev.hashmark.logic.Formula.Constant.FALSE;

import dev.hashmark.expr.Expr;
import dev.hashmark.job.ParsedSources;
import dev.hashmark.job.SourceFile;
import dev.hashmark.program.Node;
import dev.hashmark.program.Program;
import dev.hashmark.source.Source;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Executes both passes of one job symbolically, and adds what they show to a model.
 *
 * @param job the job's position among the model's
 */
record ModelBuilder(Model model, int job, Atoms atoms, SymbolicEvaluator evaluator) {
  /** An {@code excludeif}, and when the first pass reaches it. */
  record Exclusion(Node node, Expr condition, Formula reached) {}

  ModelBuilder(Model model, int job, Atoms atoms) {
    this(model, job, atoms, new SymbolicEvaluator(model.sources().get(job).job(), atoms, model));
  }

  ParsedSources sources() {
    return model.sources().get(job);
  }

  /** Returns the globals that the first pass leaves. */
  Environment run() {
    Map<SourceFile, Program> programs = sources().programs();
    Map<SourceFile, List<Exclusion>> exclusions = new TreeMap<>();
    Environment afterFirst = Environment.EMPTY;
    for (Map.Entry<SourceFile, Program> each : programs.entrySet()) {
      if (each.getValue().hasFirstPass()) {
        SymbolicExecutor executor = new SymbolicExecutor(this, each.getKey(), afterFirst);
        afterFirst = executor.firstPass(each.getValue());
        exclusions.put(each.getKey(), executor.exclusions());
      }
    }
    Environment globals = afterFirst;
    for (Map.Entry<SourceFile, Program> each : programs.entrySet()) {
      Source source = each.getValue().source();
      Formula excluded = FALSE;
      for (Exclusion exclusion : exclusions.getOrDefault(each.getKey(), List.of())) {
        Condition condition =
            evaluator.condition(exclusion.condition(), afterFirst, exclusion.reached());
        model.addCondition(source, exclusion.node(), condition);
        excluded = excluded.or(exclusion.reached().and(condition.formula()));
      }
      globals =
          new SymbolicExecutor(this, each.getKey(), globals).secondPass(each.getValue(), excluded);
    }
    return afterFirst;
  }
}
