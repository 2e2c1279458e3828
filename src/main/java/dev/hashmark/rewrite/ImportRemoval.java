package dev.hashmark.rewrite;

import dev.hashmark.program.Op;
import dev.hashmark.program.Program;
import dev.hashmark.render.Dialect;
import dev.hashmark.render.ImportPruner;
import dev.hashmark.source.Chars;
import dev.hashmark.source.Lines;
import dev.hashmark.source.Source;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Takes the imports that {@code pruneImports} would drop out of a retired source. */
final class ImportRemoval {
  private ImportRemoval() {}

  /**
   * Empties their lines in {@code text}, which is to replace {@code old}. {@code pruneImports}
   * skips a file with no directive. So a file that has lost its last one must lose every import
   * that was pruned from its output. In any other file, an import goes only for a {@code tidy}
   * result, and if its last use was just removed.
   */
  static String emptyImports(Dialect dialect, Source old, String text, boolean tidy) {
    Program program = dialect.parse(old.withText(text));
    if (!program.hasDirectives()) {
      Set<String> behindMarkers =
          program.nodes().stream()
              .filter(node -> node.op() == Op.Marked.LINE)
              .flatMap(node -> Chars.words(node.textIn(text)))
              .collect(Collectors.toSet());
      return ImportPruner.prune(program.source(), name -> !behindMarkers.contains(name));
    } else if (!tidy || program.has(Op.Include.class::isInstance)) {
      return text;
    }
    Map<String, Long> before = countWords(old.text());
    Map<String, Long> after = countWords(text);
    return ImportPruner.prune(
        program.source(),
        name -> after.getOrDefault(name, 0L) == 1 && before.getOrDefault(name, 0L) > 1);
  }

  private static Map<String, Long> countWords(String text) {
    return Chars.words(text).collect(Collectors.groupingBy(word -> word, Collectors.counting()));
  }

  /**
   * Joins each emptied line with the blank lines around it. One blank line stays, because the
   * output had one there.
   */
  static Edits.Result joinBlankLines(String withImports, String emptied) {
    EditedText text = new EditedText();
    Lines old = Lines.anyEnding(withImports);
    for (Lines line = Lines.anyEnding(emptied); line.advance(); ) {
      boolean blank = line.content().isBlank();
      boolean wasImport = old.advance() && blank && !old.content().isBlank();
      // An emptied line joins the blank lines above it, and then those below it.
      if (wasImport) {
        text.joinBlankLines();
      }
      text.add(line.number(), emptied.substring(line.start(), line.next()), blank);
      if (wasImport) {
        text.joinBlankLines();
      }
    }
    return text.result();
  }
}
