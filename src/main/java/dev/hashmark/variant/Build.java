package dev.hashmark.variant;

import dev.hashmark.expr.Value;
import dev.hashmark.job.Job;
import java.util.List;
import java.util.Optional;

/** A declared variant, or the plain settings, with the jobs that it runs. */
public record Build(Variant variant, boolean declared, List<Job> jobs) {
  /** The value that its settings give a variable. If its jobs differ, the first counts. */
  public Optional<Value> given(String name) {
    return jobs.stream().flatMap(job -> job.given(name).stream()).findFirst();
  }
}
