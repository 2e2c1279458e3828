package dev.hashmark.dialect.hashinclude;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Failure;
import dev.hashmark.diagnostic.Limits;
import dev.hashmark.diagnostic.Problem;
import dev.hashmark.diagnostic.Severity;
import dev.hashmark.source.Chars;
import dev.hashmark.source.Lines;
import dev.hashmark.source.Source;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The markers of the HashInclude dialect, whose blocks are refreshed in place and not rendered. */
public final class HashInclude {
  private static final String OPENER = "//#include(";
  private static final String CLOSER = "//#end";
  private static final String DEFAULTS = "!~!";

  /**
   * A block of a source.
   *
   * @param marker the offset of its {@code //#include}
   * @param from where the embedded text starts
   * @param to where the line of its {@code //#end} starts
   * @param ending the line ending of its first marker
   */
  public record Block(
      int marker, int from, int to, String ending, String path, Map<String, String> replacements) {}

  private HashInclude() {}

  /** Finds the blocks of a source. Those with mistakes are reported, and left out. */
  public static List<Block> blocks(Source source, Consumer<Diagnostic> mistakes) {
    List<Block> blocks = new ArrayList<>();
    String text = source.text();
    for (Lines line = Lines.anyEnding(text); line.advance(); ) {
      if (step(text, line) > 0) {
        int marker = Chars.skipBlanks(text, line.start(), line.end());
        HashIncludeParameters parameters =
            new HashIncludeParameters(text, marker + OPENER.length(), line.end());
        String ending = line.ending();
        int from = line.next();
        int depth = 1;
        while (depth > 0 && line.advance()) {
          depth += step(text, line);
        }
        try {
          parameters.parse(true);
          if (depth > 0) {
            throw new Problem("this block has no '//#end' of its own");
          }
          blocks.add(
              new Block(
                  marker,
                  from,
                  line.start(),
                  ending,
                  parameters.path(),
                  parameters.replacements()));
        } catch (Problem e) {
          mistakes.accept(source.diagnostic(Severity.ERROR, e.orAt(marker)));
        }
      }
    }
    return blocks;
  }

  /**
   * The text that a block should hold, given the file that it names. Its lines end as the block's
   * first marker does.
   */
  public static String content(Block block, Source included, Limits limits) {
    String text = included.text();
    Map<String, String> values = new HashMap<>();
    Lines first = Lines.anyEnding(text);
    if (text.startsWith(DEFAULTS) && first.advance()) {
      values.putAll(defaults(included, first.end()));
    }
    values.putAll(block.replacements());
    StringBuilder out = new StringBuilder();
    for (int at = first.next(); at < text.length(); ) {
      int word = Chars.skip(text, at, text.length(), c -> !isNamePart(c));
      int end = Chars.skip(text, word, text.length(), HashInclude::isNamePart);
      String name = text.substring(word, end);
      out.append(text, at, word).append(values.getOrDefault(name, name));
      limits.checkSize(out.length(), "the embedded text");
      at = end;
    }
    StringBuilder lines = new StringBuilder();
    for (Lines line = Lines.anyEnding(out.toString()); line.advance(); ) {
      lines.append(line.content()).append(block.ending());
    }
    String content = lines.toString();
    checkPaired(content, block.path());
    return content;
  }

  private static Map<String, String> defaults(Source included, int lineEnd) {
    int open = DEFAULTS.length();
    try {
      if (!included.text().startsWith("(", open)) {
        throw new Problem("'!~!' must go on '(replace=(NAME=VALUE,...))'");
      }
      HashIncludeParameters parameters =
          new HashIncludeParameters(included.text(), open + 1, lineEnd);
      parameters.parse(false);
      return parameters.replacements();
    } catch (Problem e) {
      throw new Failure(included.diagnostic(Severity.ERROR, e.orAt(open)));
    }
  }

  private static void checkPaired(String content, String path) {
    int depth = 0;
    for (Lines line = Lines.anyEnding(content); depth >= 0 && line.advance(); ) {
      depth += step(content, line);
    }
    if (depth != 0) {
      throw new Problem(
          "the markers in "
              + Problem.quote(path)
              + " do not pair up, so the block's end would be lost");
    }
  }

  /** 1 for a line that opens a block, -1 for one that closes a block, and else 0. */
  private static int step(String text, Lines line) {
    int at = Chars.skipBlanks(text, line.start(), line.end());
    if (Chars.startsWith(text, OPENER, at, line.end())) {
      return 1;
    }
    int after = at + CLOSER.length();
    return Chars.startsWith(text, CLOSER, at, line.end())
            && (after == line.end() || !isNamePart(text.codePointAt(after)))
        ? -1
        : 0;
  }

  static boolean isNamePart(int c) {
    return c == '$' || Chars.isWordPart(c);
  }
}
