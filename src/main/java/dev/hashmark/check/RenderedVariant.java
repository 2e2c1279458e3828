package dev.hashmark.check;

import dev.hashmark.check.VariantBuilder.Execution;
import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Messages;
import dev.hashmark.job.Folders;
import dev.hashmark.job.Job;
import dev.hashmark.job.ParsedSources;
import dev.hashmark.job.RenderedSources;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The executions of one variant, rendered in memory.
 *
 * @param digest of all the files that they give. It is null if one fails, or reads the outputs of
 *     another.
 */
record RenderedVariant(List<Part> parts, @Nullable Long digest) {
  /**
   * One execution.
   *
   * @param rendered null if its settings are wrong. Its outputs are dropped.
   * @param mistakes the errors that kept it from being rendered
   */
  record Part(
      Execution execution,
      @Nullable RenderedSources rendered,
      int javaFiles,
      List<Diagnostic> mistakes) {
    /** Whether it has an error; or, with {@code orWarning}, a warning that fails its build. */
    boolean fails(boolean orWarning) {
      if (rendered == null) {
        return true;
      }
      Messages all = new Messages();
      all.addAll(rendered.sources().messages());
      all.addAll(rendered.messages());
      all.failIfWarned(orWarning && rendered.sources().job().policy().failOnWarning());
      return all.hasErrors();
    }
  }

  /** The files that the executions give are added to {@code outputs}. */
  static RenderedVariant of(
      List<Execution> executions, ParsedSources.Parser parser, VariantOutputs outputs) {
    List<Part> parts = new ArrayList<>();
    for (Execution execution : executions) {
      Messages mistakes = new Messages();
      Runnable render =
          () -> {
            Job job = execution.job().get();
            job.recoverSources(mistakes);
            RenderedSources rendered = parser.parse(job).render();
            parts.add(new Part(execution, rendered, outputs.add(rendered), mistakes.list()));
            rendered.dropOutputs();
          };
      if (!mistakes.attempt(render)) {
        parts.add(new Part(execution, null, 0, mistakes.list()));
      }
    }
    return new RenderedVariant(parts, areComparable(parts) ? outputs.digest() : null);
  }

  List<Execution> executions() {
    return parts.stream().map(Part::execution).toList();
  }

  boolean hasErrors() {
    return parts.stream().anyMatch(part -> part.fails(false));
  }

  boolean givesSameFilesAs(RenderedVariant other) {
    return digest != null && digest.equals(other.digest);
  }

  private static boolean areComparable(List<Part> parts) {
    List<Path> targets = new ArrayList<>();
    for (Part part : parts) {
      RenderedSources rendered = part.rendered();
      if (rendered == null || part.fails(true)) {
        return false;
      }
      Folders folders = rendered.sources().job().folders();
      if (folders.sources().stream()
          .anyMatch(source -> targets.stream().anyMatch(source::startsWith))) {
        return false;
      }
      targets.add(folders.target());
    }
    return !parts.isEmpty();
  }
}
