package dev.hashmark.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Severity;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;

/**
 * A file as text. The byte order mark is not part of {@code text}.
 *
 * @param name the path as messages show it
 * @param charset what the bytes were read as
 * @param mark the mark to write at the start of an output, or ""
 * @param warnings what was wrong with the bytes
 */
public record Source(
    Path path, String name, String text, Charset charset, String mark, List<Diagnostic> warnings) {
  public static Source of(Path path, String name, String text) {
    String mark = text.startsWith(Encodings.MARK) ? Encodings.MARK : "";
    return new Source(path, name, text.substring(mark.length()), UTF_8, mark, List.of());
  }

  public Source withText(String newText) {
    return new Source(path, name, newText, charset, mark, warnings);
  }

  /** A message about a place in the text. It searches from the start, so it is for rare use. */
  public Diagnostic diagnostic(Severity severity, int offset, String message, String hint) {
    Lines lines = Lines.anyEnding(text);
    boolean more = lines.advance();
    while (more && lines.next() <= offset) {
      more = lines.advance();
    }
    return lines.diagnostic(name, severity, offset, message, hint);
  }
}
