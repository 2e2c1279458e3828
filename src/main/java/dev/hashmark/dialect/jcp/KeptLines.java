package dev.hashmark.dialect.jcp;

import dev.hashmark.render.MappedText;
import dev.hashmark.render.Origin;
import dev.hashmark.render.OutputPath;
import dev.hashmark.render.TextCutter;
import dev.hashmark.source.Chars;
import dev.hashmark.source.CodeScanner;
import dev.hashmark.source.Lines;
import dev.hashmark.source.Source;
import java.io.Reader;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/**
 * Takes the {@code //JCP} lines of {@code keepLines} out of the places where they are no comments.
 * In Javadoc, JSON and a services file they become empty. In a text block they go, and as many
 * empty lines follow the block, so that later lines keep their numbers.
 */
final class KeptLines {
  private KeptLines() {}

  static MappedText tidy(MappedText mapped, OutputPath path) {
    String fileName = path.name();
    boolean hasNoComments =
        fileName.toLowerCase(Locale.ROOT).endsWith(".json")
            || path.text().replace('\\', '/').contains("META-INF/services/");
    CodeScanner.Language language = CodeScanner.Language.of(fileName);
    if (!hasNoComments
        && language != CodeScanner.Language.JAVA
        && language != CodeScanner.Language.KOTLIN) {
      return mapped;
    }
    TextCutter cutter = new TextCutter(mapped);
    String text = cutter.text();
    if (!text.contains("//JCP")
        || !(hasNoComments || text.contains("/*") || text.contains("\"\"\""))) {
      return mapped;
    }
    CodeScanner code = new CodeScanner(language);
    OwnLines own = new OwnLines(mapped);
    StringBuilder owed = new StringBuilder();
    for (Lines line = Lines.anyEnding(text); line.advance(); ) {
      int body = Chars.skipIndent(text, line.start(), line.end());
      boolean kept = (hasNoComments || code.isInside()) && isKept(text, body) && !own.has(body);
      if (kept && code.isInTextBlock()) {
        cutter.cut(line.start(), line.next());
        owed.append(line.ending());
      } else if (kept
          && (hasNoComments
              || code.isInDocComment()
              || (code.isInComment() && line.content().contains("*/")))) {
        cutter.cut(line.start(), line.end());
      } else {
        code.read(text, line.start(), line.next());
        if (!owed.isEmpty() && !code.isInTextBlock() && line.next() > line.end()) {
          cutter.insert(cutter.cut(line.next(), line.next()), owed.toString());
          owed.setLength(0);
        }
      }
    }
    return cutter.finish();
  }

  private static boolean isKept(String text, int body) {
    return text.startsWith("//JCP! ", body) || text.startsWith("//JCP> ", body);
  }

  /** Tells the lines that only look like kept ones, because the source itself has them so. */
  private static final class OwnLines {
    private final MappedText.Reader origins;
    private final Map<Path, BitSet> byFile = new HashMap<>();

    OwnLines(MappedText mapped) {
      this.origins = mapped.new Reader(0);
    }

    boolean has(int offset) {
      Origin origin = origins.at(offset);
      Source source = origin.place().source();
      return byFile
          .computeIfAbsent(source.path(), path -> lookalikes(source.text()))
          .get(origin.line());
    }

    private static BitSet lookalikes(String text) {
      BitSet numbers = new BitSet();
      for (Lines line = Lines.byLineFeed(text); line.advance(); ) {
        numbers.set(line.number(), isKept(text, Chars.skipIndent(text, line.start(), line.end())));
      }
      return numbers;
    }
  }
}
