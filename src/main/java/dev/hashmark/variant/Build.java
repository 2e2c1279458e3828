package dev.hashmark.variant;

import dev.hashmark.expr.Value;
import dev.hashmark.job.Job;
import java.util.List;
import java.util.Optional;

/** A declared variant, or the plain settings, with the jobs that it runs. */
public record Build(Variant variant, boolean declared, List<Job> jobs) {
  /** Whether a variable is a read-only text of the JVM or the build tool. */
  public boolean provides(String name) {
    return jobs.stream().anyMatch(job -> job.globals().isReadOnly(name));
  }

  /** The value that its settings give a variable. If its jobs differ, the first counts. */
  public Optional<Value> given(String name) {
    return jobs.stream().flatMap(job -> job.given(name).stream()).findFirst();
  }
}
