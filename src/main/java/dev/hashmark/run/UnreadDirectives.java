package dev.hashmark.run;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Messages;
import dev.hashmark.diagnostic.Severity;
import dev.hashmark.io.Bytes;
import dev.hashmark.program.Node;
import dev.hashmark.program.Op;
import dev.hashmark.program.Program;
import dev.hashmark.run.job.Job;
import dev.hashmark.run.job.SourceReader;
import dev.hashmark.run.select.Listing;
import dev.hashmark.run.select.SourceFile;
import dev.hashmark.source.Chars;
import dev.hashmark.source.CodeScanner;
import dev.hashmark.source.Source;
import java.nio.file.Files;
import java.util.Optional;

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
          Optional<Node> directive = firstIn(program);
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
   * A line in a text block or a comment is likely a test's data, a malformed one prose, and a
   * region an editor's.
   */
  private static Optional<Node> firstIn(Program program) {
    CodeScanner java = new CodeScanner(CodeScanner.Language.JAVA);
    for (Node node : program.nodes()) {
      if (!node.isText()
          && !java.isInside()
          && !(node.op() instanceof Op.Invalid)
          && node.op() != Op.Simple.NOTHING) {
        return Optional.of(node);
      }
      java.read(program.source().text(), node.start(), node.next());
    }
    return Optional.empty();
  }
}
