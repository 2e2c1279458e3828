package dev.hashmark.logic;

import static dev.hashmark.logic.Formula.Constant.TRUE;
import static java.util.Objects.requireNonNullElse;

import dev.hashmark.expr.Expr;
import dev.hashmark.job.Job;
import dev.hashmark.job.SourceFile;
import dev.hashmark.program.Program;
import dev.hashmark.variant.ParsedSources;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The models of some builds, over one set of inputs.
 *
 * @param all one for each build, in their order
 * @param assumed the formula of the assumption, which says too that it can be evaluated
 */
public record Models(List<Model> all, TestTable inputs, Formula assumed) {
  /**
   * Walks the sources.
   *
   * @param builds for each, the sources of the jobs that are compiled together
   * @param jobs all jobs whose values the inputs must be able to take
   * @param assumption a condition in the first job's dialect, whose tests count like those of the
   *     sources
   */
  public static Models of(
      List<List<ParsedSources>> builds, List<Job> jobs, @Nullable Expr assumption) {
    TestCollector collector = new TestCollector();
    walk(builds, collector, assumption, new ArrayList<>());
    TestTable table = new TestTable(collector, jobs);
    List<Model> models = new ArrayList<>();
    return new Models(models, table, walk(builds, table, assumption, models));
  }

  private static Formula walk(
      List<List<ParsedSources>> builds,
      Tests tests,
      @Nullable Expr assumption,
      List<Model> models) {
    Formula assumed = null;
    for (List<ParsedSources> build : builds) {
      Model model = new Model();
      models.add(model);
      for (int i = 0; i < build.size(); i++) {
        Job job = build.get(i).job();
        Environment globals =
            walkJob(
                new FileWalk.Context(
                    build.get(i),
                    i,
                    tests,
                    model,
                    new SymbolicEvaluator(job, tests, model),
                    new Reads(job.dialect(), job.limits())));
        if (assumed == null && assumption != null) {
          Model own = new Model();
          Formula holds =
              new SymbolicEvaluator(job, tests, own).condition(assumption, globals, TRUE).formula();
          assumed = own.noFailures().stream().reduce(holds, Formula::and);
        }
      }
    }
    return requireNonNullElse(assumed, TRUE);
  }

  /** Takes a job through both passes, and returns the globals that the first one leaves. */
  private static Environment walkJob(FileWalk.Context context) {
    Map<SourceFile, Program> programs = context.sources().programs();
    Map<SourceFile, List<FileWalk.Exclusion>> exclusions = new HashMap<>();
    Environment afterFirst = Environment.EMPTY;
    for (Map.Entry<SourceFile, Program> each : programs.entrySet()) {
      if (each.getValue().hasFirstPass()) {
        afterFirst =
            new FileWalk(context, each.getKey(), afterFirst, TRUE)
                .firstPass(
                    each.getValue(),
                    exclusions.computeIfAbsent(each.getKey(), file -> new ArrayList<>()));
      }
    }
    Environment globals = afterFirst;
    for (Map.Entry<SourceFile, Program> each : programs.entrySet()) {
      Formula included = TRUE;
      for (FileWalk.Exclusion exclusion : exclusions.getOrDefault(each.getKey(), List.of())) {
        Formula holds =
            new FileWalk(context, each.getKey(), afterFirst, TRUE)
                .condition(
                    each.getValue().source(),
                    exclusion.node(),
                    exclusion.condition(),
                    exclusion.when());
        included = included.and(exclusion.when().and(holds).not());
      }
      globals = new FileWalk(context, each.getKey(), globals, included).secondPass(each.getValue());
    }
    return afterFirst;
  }
}
