package dev.hashmark.run;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.expr.Value;
import dev.hashmark.job.SourceFile;
import dev.hashmark.render.Globals;
import dev.hashmark.state.Entry;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What became of one source file in the passes.
 *
 * @param entry what to save about it, or null if it failed or is excluded
 * @param drafts its outputs; none if it was up to date
 * @param changes what it did to the globals
 * @param from the globals that it started with
 * @param reason why it was not up to date, or null if it was
 */
record ProcessedFile(
    SourceFile file,
    @Nullable Entry entry,
    List<Draft> drafts,
    List<Diagnostic> messages,
    Map<String, Optional<Value>> changes,
    Globals from,
    @Nullable String reason,
    boolean failed) {
  static ProcessedFile upToDate(SourceFile file, Entry entry, Globals from) {
    return new ProcessedFile(file, entry, List.of(), List.of(), Map.of(), from, null, false);
  }

  static ProcessedFile failed(SourceFile file, List<Diagnostic> messages, Globals from) {
    return new ProcessedFile(file, null, List.of(), messages, Map.of(), from, null, true);
  }

  static ProcessedFile excluded(SourceFile file, Globals from) {
    return new ProcessedFile(file, null, List.of(), List.of(), Map.of(), from, null, false);
  }

  boolean isOf(SourceFile other) {
    return file.compareTo(other) == 0;
  }

  boolean isExcluded() {
    return entry == null && !failed;
  }

  boolean isUpToDate() {
    return entry != null && reason == null;
  }
}
