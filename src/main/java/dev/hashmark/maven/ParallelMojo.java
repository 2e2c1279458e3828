package dev.hashmark.maven;

import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** A goal whose child Mavens may run side by side. */
abstract class ParallelMojo extends ReactorMojo {
  /** The most variants that Maven works on at once. The default is one for each core. */
  @Parameter(property = "jcp.threads")
  private @Nullable Integer threads;

  /** A number below 1 is refused by the executions that get it too. */
  final int threads() {
    return threads == null ? Runtime.getRuntime().availableProcessors() : Math.max(1, threads);
  }
}
