package dev.hashmark.rewrite;

import static java.util.Objects.requireNonNull;

import dev.hashmark.logic.Reads;
import dev.hashmark.program.Node;
import dev.hashmark.program.Op;
import dev.hashmark.program.Program;
import dev.hashmark.source.Chars;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds the lines whose output depends on their numbers: through {@code __line__}, or a macro that
 * reads it.
 */
record LineNumberReaders(Set<String> macros) {
  private static final String LINE = "__line__";

  static LineNumberReaders among(List<Program> programs) {
    Map<String, Set<String>> mentions = new HashMap<>();
    for (Program program : programs) {
      Set<String> body = new HashSet<>();
      boolean inBody = false;
      for (Node node : program.nodes()) {
        if (node.op() instanceof Op.Macro macro) {
          body = mentions.computeIfAbsent(macro.head().name(), name -> new HashSet<>());
        }
        if (inBody || node.op() instanceof Op.Macro) {
          Chars.words(node.textIn(program.source().text())).forEach(body::add);
        }
        inBody = node.leavesMacroOpen(inBody);
      }
    }
    LineNumberReaders readers = new LineNumberReaders(new HashSet<>());
    for (boolean grew = true; grew; ) {
      grew =
          readers.macros.addAll(
              mentions.keySet().stream()
                  .filter(
                      name -> requireNonNull(mentions.get(name)).stream().anyMatch(readers::reads))
                  .toList());
    }
    return readers;
  }

  private boolean reads(String word) {
    return word.equalsIgnoreCase(LINE) || macros.contains(word);
  }

  /**
   * Whether any line that reads its number would get another, because lines before it are dropped.
   */
  boolean anyMoves(Program program, Reads reads, BitSet droppedLines) {
    if (macros.isEmpty() && !program.source().text().contains("__")) {
      return false;
    }
    int firstDropped = droppedLines.nextSetBit(0);
    boolean inBody = false;
    for (Node node : program.nodes()) {
      int last = node.line() + node.lineCount() - 1;
      boolean moves = firstDropped >= 0 && firstDropped < last && !droppedLines.get(last);
      // A message is no output.
      boolean isOutput =
          !inBody
              && !(node.op() instanceof Op.Macro
                  || node.op() instanceof Op.Say
                  || node.op() instanceof Op.Fail);
      if (moves
          && isOutput
          && (reads.names(program.source(), node).contains(LINE)
              || (!macros.isEmpty()
                  && Chars.words(node.textIn(program.source().text()))
                      .anyMatch(macros::contains)))) {
        return true;
      }
      inBody = node.leavesMacroOpen(inBody);
    }
    return false;
  }
}
