package dev.hashmark.run;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Messages;
import dev.hashmark.diagnostic.Problem;
import dev.hashmark.diagnostic.Severity;
import dev.hashmark.io.Bytes;
import dev.hashmark.job.Job;
import dev.hashmark.job.Listing;
import dev.hashmark.job.SourceFile;
import dev.hashmark.job.SourceReader;
import dev.hashmark.program.Node;
import dev.hashmark.program.Program;
import dev.hashmark.source.Chars;
import dev.hashmark.source.Source;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Finds directives in sources that no job reads. */
public final class UnreadDirectives {
  private UnreadDirectives() {}

  /**
   * A warning at the first directive in the Java files of a job's folders, which are not going to
   * be preprocessed.
   */
  public static Optional<Diagnostic> first(Job job, String cause, String hint) {
    SourceReader reader = job.newReader();
    Bytes bytes = Bytes.empty();
    for (SourceFile file : Listing.of(job, new Messages()).files()) {
      if (file.processed()
          && file.relative().endsWith(".java")
          && file.stamp().size() <= job.limits().size()
          && Files.isReadable(file.path())) {
        reader.read(file.path(), file.stamp(), bytes);
        if (!job.encodings().showsAscii(bytes.array(), bytes.length())
            || job.dialect().prescan(bytes.array(), bytes.length()).marked()) {
          Program program = job.dialect().parse(reader.decode(file.path(), bytes));
          Optional<Node> directive = program.firstDirective();
          if (directive.isPresent()) {
            Source source = program.source();
            return Optional.of(
                source.diagnostic(
                    Severity.WARNING,
                    Chars.skipBlanks(source.text(), directive.get().start(), directive.get().end()),
                    cause,
                    hint));
          }
        }
      }
    }
    return Optional.empty();
  }

  /**
   * The warnings of the copied files, less those of files that a source includes. Since another
   * variant may be the one that does, it is enough that a source has the file's name in it.
   */
  static List<Diagnostic> ofCopiesThatNothingIncludes(
      List<ProcessedFile> results, Set<Path> opened, SourceReader reader) {
    List<ProcessedFile> copies = new ArrayList<>();
    for (ProcessedFile result : results) {
      if (!result.file().processed()
          && !result.failed()
          && !result.messages().isEmpty()
          && !opened.contains(result.file().path())) {
        copies.add(result);
      }
    }
    Bytes bytes = Bytes.empty();
    for (int i = 0; i < results.size() && !copies.isEmpty(); i++) {
      ProcessedFile result = results.get(i);
      if (result.file().processed() || (!result.failed() && !result.messages().isEmpty())) {
        String text = textOf(result.file(), reader, bytes);
        if (text.contains("include") || text.contains("evalfile") || text.contains("binfile")) {
          copies.removeIf(
              copy ->
                  !copy.isOf(result.file())
                      && isNamedIn(text, String.valueOf(copy.file().path().getFileName())));
        }
      }
    }
    List<Diagnostic> warnings = new ArrayList<>();
    for (ProcessedFile copy : copies) {
      warnings.addAll(copy.messages());
    }
    return warnings;
  }

  private static boolean isNamedIn(String text, String name) {
    return text.contains(name)
        && Pattern.compile("(?:include|evalfile|binfile)[^\\n]*" + Pattern.quote(name))
            .matcher(text)
            .find();
  }

  /** Empty for a file that cannot be read, which the run has already reported. */
  private static String textOf(SourceFile file, SourceReader reader, Bytes bytes) {
    try {
      reader.read(file.path(), file.stamp(), bytes);
      return reader.decode(file.path(), bytes).text();
    } catch (Problem e) {
      return "";
    }
  }
}
