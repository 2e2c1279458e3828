package dev.hashmark.job;

import dev.hashmark.diagnostic.Messages;
import dev.hashmark.io.Bytes;
import dev.hashmark.state.Digests;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * A digest of all that decides a job's outputs, apart from the bytes of its sources. A build tool
 * that keeps outputs by their inputs needs it before the run. It holds no absolute path, unless a
 * source writes one.
 */
public final class InputDigest {
  /**
   * What a source must name to read another file, a system property, the clock or its own place.
   */
  private static final String OUTSIDE =
      "evalfile|binfile|xml_open|env\\.|__file(folder)?__|__date__|__time|jcp\\.(src|dst)\\.";

  private InputDigest() {}

  /** It is empty if the job has extensions, since nothing tells what those do. */
  public static Optional<String> of(Job job) {
    return job.extensions().isEmpty()
        ? Optional.of(Workers.onDeepStack(() -> digest(job)))
        : Optional.empty();
  }

  private static String digest(Job job) {
    StringJoiner parts = new StringJoiner("\n");
    parts
        .add(job.settingsLog().signature())
        .add(job.rendering().eol())
        .add(job.policy().failOnWarning() + " " + new Digests().ofGiven(job.globals()));
    List<SourceFile> files = Listing.of(job, new Messages()).files();
    files.forEach(file -> parts.add(file.root() + " " + file.relative()));
    if (mayReadOutside(job, files)) {
      // Only a render tells what they read, and what they give stands for that.
      RenderedSources rendered = new ParsedSources.Parser().parse(job).render();
      parts.add(Boolean.toString(rendered.failed()));
      rendered
          .outputs()
          .forEach(
              output ->
                  parts.add(output.path().text() + " " + Digests.sha256(output.text().toString())));
    }
    return HexFormat.of().formatHex(Digests.sha256Bytes(parts.toString()));
  }

  private static boolean mayReadOutside(Job job, List<SourceFile> files) {
    Pattern outside =
        Pattern.compile("(#|" + Pattern.quote(job.syntax().escape()) + ")\\s*include|" + OUTSIDE);
    Predicate<String> mentions = text -> outside.matcher(text.toLowerCase(Locale.ROOT)).find();
    SourceReader reader = job.newReader();
    Bytes bytes = Bytes.empty();
    // A variable's value may hold a macro.
    return job.globals().writableNames().stream()
            .flatMap(name -> job.globals().describe(name).stream())
            .anyMatch(mentions)
        || files.stream()
            .filter(SourceFile::processed)
            .anyMatch(
                file -> {
                  reader.read(file.path(), file.stamp(), bytes);
                  return !job.isPlain(bytes)
                      && mentions.test(reader.decode(file.path(), bytes).text());
                });
  }
}
