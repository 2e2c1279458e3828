package dev.hashmark.build;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.expr.Value;
import dev.hashmark.render.Globals;
import dev.hashmark.state.Entry;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What became of one source file.
 *
 * @param entry its record, or null if it failed or is excluded
 * @param drafts its outputs; none if it was not run
 * @param changes what it did to the globals
 * @param from the globals that it started with
 * @param reason why it was run, or "" if it was up to date
 */
record Product(
    SourceFile file,
    @Nullable Entry entry,
    List<Draft> drafts,
    List<Diagnostic> messages,
    Map<String, Optional<Value>> changes,
    Globals from,
    String reason,
    boolean failed) {

  static Product upToDate(SourceFile file, Entry entry, Globals from) {
    return new Product(file, entry, List.of(), List.of(), Map.of(), from, "", false);
  }

  static Product failed(SourceFile file, List<Diagnostic> messages, Globals from) {
    return new Product(file, null, List.of(), messages, Map.of(), from, "", true);
  }

  static Product excluded(SourceFile file, Globals from) {
    return new Product(file, null, List.of(), List.of(), Map.of(), from, "", false);
  }

  boolean isOf(SourceFile other) {
    return file.compareTo(other) == 0;
  }

  boolean isExcluded() {
    return entry == null && !failed;
  }

  boolean isUpToDate() {
    return entry != null && reason.isEmpty();
  }
}
