package dev.hashmark.rewrite;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Failure;
import dev.hashmark.diagnostic.Messages;
import dev.hashmark.diagnostic.Position;
import dev.hashmark.diagnostic.Problem;
import dev.hashmark.diagnostic.Report;
import dev.hashmark.diagnostic.Severity;
import dev.hashmark.dialect.hashinclude.HashInclude;
import dev.hashmark.io.RealPaths;
import dev.hashmark.run.job.Job;
import dev.hashmark.run.job.SourceReader;
import dev.hashmark.run.job.Workers;
import dev.hashmark.run.select.Listing;
import dev.hashmark.run.select.SourceFile;
import dev.hashmark.source.Encodings;
import dev.hashmark.source.Source;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/** Refreshes HashInclude's blocks in place: in all files, or in none. */
public final class Embedder {
  private final Job job;
  private final boolean checkOnly;
  private final SourceReader reader;
  private final Messages messages = new Messages();
  private final Transaction transaction = new Transaction();
  private final AtomicInteger blocks = new AtomicInteger();

  /** With {@code checkOnly} nothing is written, and a block that is out of date is an error. */
  public Embedder(Job job, boolean checkOnly) {
    this.job = job;
    this.checkOnly = checkOnly;
    this.reader = job.newReader();
    messages.addAll(job.settingsLog().messages());
  }

  /** Goes through the files of the source folders that have one of the extensions. */
  public Report embedAll() {
    return embed(
        Listing.of(job, messages).files().stream()
            .filter(SourceFile::processed)
            .map(SourceFile::path)
            .toList());
  }

  public Report embed(List<Path> files) {
    List<Messages> byFile = files.stream().map(file -> new Messages()).toList();
    new Workers(job.policy().threads())
        .forEach(
            files.size(),
            (i, unused) ->
                byFile
                    .get(i)
                    .attempt(
                        reader.name(files.get(i)), () -> refresh(files.get(i), byFile.get(i))));
    byFile.forEach(each -> messages.addAll(each.list()));
    if (!messages.hasErrors() && !job.policy().dryRun()) {
      messages.attempt("", transaction::commit);
    }
    String done =
        checkOnly
            ? "all up to date"
            : Report.count(transaction.files().size(), "file")
                + (job.policy().dryRun() ? " to rewrite" : " rewritten");
    return new Report(
        messages.list(), "Embedded " + Report.count(blocks.get(), "block") + ": " + done);
  }

  public List<Path> rewritten() {
    return messages.hasErrors() || job.policy().dryRun() ? List.of() : transaction.files();
  }

  private void refresh(Path file, Messages said) {
    byte[] before = reader.bytes(file);
    Source source = reader.decode(file, before);
    String text = source.text();
    StringBuilder out = new StringBuilder();
    int kept = 0;
    for (HashInclude.Block block : HashInclude.blocks(source, said::add)) {
      blocks.incrementAndGet();
      try {
        String content = content(source, block);
        if (content.equals(text.substring(block.from(), block.to()))) {
          continue;
        } else if (checkOnly) {
          throw new Problem(
              "this block is out of date",
              "run embed to refresh it from " + Problem.quote(block.path()));
        }
        out.append(text, kept, block.from()).append(content);
        kept = block.to();
        job.limits().checkSize((long) out.length() + text.length() - kept, "the rewritten file");
      } catch (Problem e) {
        said.add(source.diagnostic(Severity.ERROR, block.marker(), e.getMessage(), e.hint()));
      } catch (Failure e) {
        said.add(e.diagnostic());
      }
    }
    if (kept > 0) {
      byte[] after =
          Encodings.rewrite(source, before, out.append(text, kept, text.length()).toString());
      synchronized (transaction) {
        transaction.add(file, source.name(), before, after);
      }
    }
  }

  private String content(Source source, HashInclude.Block block) {
    Source included;
    try {
      Path file = RealPaths.tidy(source.path().resolveSibling(block.path()));
      if (RealPaths.of(file).equals(RealPaths.of(source.path()))) {
        throw new Problem("a file cannot embed itself");
      }
      included = reader.decode(file, reader.bytes(file));
    } catch (Problem | InvalidPathException e) {
      Diagnostic cause = Failure.describe(e, Position.NOWHERE);
      throw new Problem(Problem.quote(block.path()) + ": " + cause.message(), cause.hint());
    }
    if (!included.warnings().isEmpty()) {
      Diagnostic loss = included.warnings().get(0);
      throw new Failure(
          new Problem("this file cannot be embedded: " + loss.message(), loss.hint())
              .at(loss.at()));
    }
    return HashInclude.content(block, included, job.limits());
  }
}
