package dev.hashmark.run;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Problem;
import dev.hashmark.diagnostic.Severity;
import dev.hashmark.io.Bytes;
import dev.hashmark.job.Job;
import dev.hashmark.job.Selection;
import dev.hashmark.job.SourceFile;
import dev.hashmark.job.SourceReader;
import dev.hashmark.source.Chars;
import dev.hashmark.source.Source;
import java.util.Optional;
import java.util.Set;

/** Finds directives in a file that is copied as it is, where nothing runs them. */
final class CopiedDirectives {
  /** A larger file is hardly one that somebody wrote by hand. */
  private static final long LARGEST = 1 << 20;

  /** These are likely to show directives as examples. */
  private static final Set<String> PROSE = Set.of("md", "markdown", "adoc", "rst");

  private CopiedDirectives() {}

  static Optional<Diagnostic> find(Job job, SourceReader reader, SourceFile file) {
    long size = file.stamp().size();
    if (size == 0
        || size > Math.min(LARGEST, job.limits().size())
        || job.selection().isCopyOnly(file.relative())
        || PROSE.contains(Selection.extensionOf(file.relative()))) {
      return Optional.empty();
    }
    Bytes bytes = Bytes.empty();
    reader.read(file.path(), file.stamp(), bytes);
    if (job.encodings().showsAscii(bytes.array(), bytes.length())
        && !job.dialect().prescan(bytes.array(), bytes.length()).marked()) {
      return Optional.empty();
    }
    Source source = reader.decode(file.path(), bytes);
    // Bytes that do not decode are those of a binary file.
    if (!source.warnings().isEmpty() && source.text().indexOf(0) >= 0) {
      return Optional.empty();
    }
    String listed = job.selection().extensionInOtherCase(file.relative());
    return job.dialect()
        .parse(source)
        .firstDirective()
        .map(
            node ->
                listed != null
                    ? Diagnostic.warning(
                        source.name(),
                        "this file has directives but is copied, because its extension differs in case from "
                            + Problem.quote(listed),
                        "rename it, or add its extension to extensions (--extensions)")
                    : source.diagnostic(
                        Severity.WARNING,
                        Chars.skipBlanks(source.text(), node.start(), node.end()),
                        "this file has directives but is copied, because its extension is not listed",
                        "add it to extensions (--extensions), or name the file in copyOnly (--copy-only)"));
  }
}
