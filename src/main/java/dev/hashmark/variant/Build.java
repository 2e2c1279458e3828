package dev.hashmark.variant;

import dev.hashmark.job.Job;
import java.util.List;

/** A declared variant, or the plain settings, with the jobs that it runs. */
public record Build(Variant variant, boolean declared, List<Job> jobs) {}
