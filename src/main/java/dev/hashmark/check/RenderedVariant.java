package dev.hashmark.check;

import dev.hashmark.check.VariantBuilder.Execution;
import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Messages;
import dev.hashmark.job.Folders;
import dev.hashmark.variant.ParsedSources;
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
  /** One execution. It has no survey if {@code mistakes} kept it from being rendered. */
  record Part(Execution execution, @Nullable Survey survey, List<Diagnostic> mistakes) {}

  /** The files that the executions give are added to {@code outputs}. */
  static RenderedVariant of(
      List<Execution> executions, ParsedSources.Parser parser, VariantOutputs outputs) {
    List<Part> parts = new ArrayList<>();
    for (Execution execution : executions) {
      List<Survey> made = new ArrayList<>(1);
      Messages mistakes = new Messages();
      mistakes.attempt("", () -> made.add(Survey.of(execution.job().get(), parser, outputs)));
      parts.add(new Part(execution, made.isEmpty() ? null : made.get(0), mistakes.list()));
    }
    return new RenderedVariant(parts, areComparable(parts) ? outputs.digest() : null);
  }

  List<Execution> executions() {
    return parts.stream().map(Part::execution).toList();
  }

  boolean hasErrors() {
    return parts.stream().anyMatch(part -> part.survey() == null || part.survey().failed());
  }

  boolean givesSameFilesAs(RenderedVariant other) {
    return digest != null && digest.equals(other.digest);
  }

  private static boolean areComparable(List<Part> parts) {
    List<Path> targets = new ArrayList<>();
    for (Part part : parts) {
      Survey survey = part.survey();
      if (survey == null || survey.failsABuild()) {
        return false;
      }
      Folders folders = survey.sources().job().folders();
      if (folders.sources().stream()
          .anyMatch(source -> targets.stream().anyMatch(source::startsWith))) {
        return false;
      }
      targets.add(folders.target());
    }
    return !parts.isEmpty();
  }
}
