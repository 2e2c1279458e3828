package dev.hashmark.maven.variants;

import dev.hashmark.check.JavaOutputs;
import dev.hashmark.check.Survey;
import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Messages;
import dev.hashmark.io.ContentHash;
import dev.hashmark.maven.child.ChildBuild;
import dev.hashmark.maven.child.ExportedJob;
import dev.hashmark.render.output.Output;
import dev.hashmark.run.job.Job;
import dev.hashmark.run.job.Workers;
import dev.hashmark.variant.ParsedSources;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A child Maven's build, with its executions rendered again in this JVM.
 *
 * @param outputs its Java files if it failed, to lead the errors back to the sources; else none
 * @param digest of all that its executions give. There is none if one fails, or reads the outputs
 *     of another.
 */
record SurveyedBuild(
    ChildBuild.Ending ending,
    List<Execution> executions,
    JavaOutputs outputs,
    Optional<String> digest) {

  /** One execution. It has no survey if {@code mistakes} kept it from being rendered. */
  record Execution(ExportedJob exported, Optional<Survey> survey, List<Diagnostic> mistakes) {
    /** With {@code failOnWarning}, a warning fails the child too. */
    private boolean passes() {
      Messages messages = new Messages();
      survey.ifPresent(
          found -> {
            messages.addAll(found.messages());
            messages.failIfWarned(found.sources().job().policy().failOnWarning());
          });
      return survey.isPresent() && !messages.hasErrors();
    }
  }

  /** The folders that the child built in must still exist. */
  static SurveyedBuild of(ChildBuild.Ending ending, ParsedSources.Parser parser) {
    return Workers.onDeepStack(() -> survey(ending, parser));
  }

  private static SurveyedBuild survey(ChildBuild.Ending ending, ParsedSources.Parser parser) {
    JavaOutputs outputs = new JavaOutputs();
    StringBuilder digest = new StringBuilder();
    List<Execution> executions = new ArrayList<>();
    for (ExportedJob exported : ending.all(ExportedJob.class)) {
      List<Survey> made = new ArrayList<>(1);
      Messages mistakes = new Messages();
      mistakes.attempt(
          "",
          () ->
              made.add(
                  Survey.of(
                      exported.resolve(),
                      parser,
                      outputs,
                      output -> digest.append(lineFor(output)))));
      executions.add(new Execution(exported, made.stream().findFirst(), mistakes.list()));
    }
    boolean comparable =
        !executions.isEmpty()
            && executions.stream().allMatch(Execution::passes)
            && !areChained(executions);
    return new SurveyedBuild(
        ending,
        executions,
        ending.succeeded() ? new JavaOutputs() : outputs,
        comparable ? Optional.of(digest.toString()) : Optional.empty());
  }

  private static String lineFor(Output output) {
    return output.path().text() + " " + ContentHash.of(output.text().toString()) + "\n";
  }

  /** Whether one execution reads what an earlier one wrote. */
  private static boolean areChained(List<Execution> executions) {
    List<Path> targets = new ArrayList<>();
    for (Execution execution : executions) {
      Job job = execution.survey().orElseThrow().sources().job();
      if (job.folders().sources().stream()
          .anyMatch(source -> targets.stream().anyMatch(source::startsWith))) {
        return true;
      }
      targets.add(job.folders().target());
    }
    return false;
  }
}
