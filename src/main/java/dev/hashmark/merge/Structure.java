package dev.hashmark.merge;

import dev.hashmark.source.Code;
import dev.hashmark.source.CodeScanner;
import java.util.BitSet;
import java.util.List;
import java.util.Set;

/**
 * The brackets, comments and members of a source, at each cut: cut {@code i} lies above line {@code
 * i}, and the last one at the end of the text.
 */
final class Structure {
  /** Stands among the open brackets for the brace of a class's body. */
  private static final char TYPE_BODY = 'T';

  private static final Set<String> TYPE_KEYWORDS =
      Set.of("class", "interface", "enum", "record", "object", "namespace", "module");

  /**
   * The brackets that some lines close without having opened them, and those that they leave open.
   */
  record Shape(String closed, String opened) {
    static final Shape BALANCED = new Shape("", "");
  }

  private final String[] open;

  /** For each line, the fewest brackets that are open anywhere in it. */
  private final int[] lowest;

  /** For each line, the next one with a smaller {@link #lowest}. */
  private final int[] nextLower;

  private final BitSet inCommentOrLiteral = new BitSet();
  private final BitSet belowComment = new BitSet();
  private final BitSet betweenStatements = new BitSet();
  private final BitSet betweenMembers = new BitSet();

  private final StringBuilder brackets = new StringBuilder();
  private int typeBodies;
  private boolean inStatement;
  private boolean inTypeHeader;

  private Structure(int lines) {
    this.open = new String[lines + 1];
    this.lowest = new int[lines];
    this.nextLower = new int[lines];
  }

  static Structure of(List<Line> lines, CodeScanner.Language language) {
    Structure structure = new Structure(lines.size());
    CodeScanner scanner = new CodeScanner(language);
    structure.noteCut(0, false);
    for (int i = 0; i < lines.size(); i++) {
      Code code = scanner.split(lines.get(i).text() + "\n");
      structure.read(i, code);
      structure.belowComment.set(
          i + 1, !lines.get(i).isBlank() && code.tokenFrom(0) == code.length());
      structure.noteCut(i + 1, scanner.isInside());
    }
    for (int i = lines.size() - 1; i >= 0; i--) {
      int next = i + 1;
      while (next < lines.size() && structure.lowest[next] >= structure.lowest[i]) {
        next = structure.nextLower[next];
      }
      structure.nextLower[i] = next;
    }
    return structure;
  }

  private void noteCut(int cut, boolean inside) {
    open[cut] =
        cut > 0 && open[cut - 1].contentEquals(brackets) ? open[cut - 1] : brackets.toString();
    inCommentOrLiteral.set(cut, inside);
    betweenStatements.set(cut, !inside && !inStatement);
    betweenMembers.set(cut, cut == lowest.length || (!inside && !inStatement && isAmongMembers()));
  }

  private boolean isAmongMembers() {
    return typeBodies == brackets.length();
  }

  private void read(int line, Code code) {
    lowest[line] = brackets.length();
    for (int at = code.tokenFrom(0); at < code.length(); at = code.nextToken(at)) {
      char c = code.at(at);
      if (c == '{' && inTypeHeader && isAmongMembers()) {
        brackets.append(TYPE_BODY);
        typeBodies++;
      } else if (code.opensGroup(at)) {
        brackets.append(c);
      } else if (")]}".indexOf(c) >= 0 && !brackets.isEmpty()) {
        typeBodies -= isAmongMembers() ? 1 : 0;
        brackets.setLength(brackets.length() - 1);
        lowest[line] = Math.min(lowest[line], brackets.length());
      } else if (isAmongMembers()
          && code.isName(code.nextToken(at))
          && TYPE_KEYWORDS.contains(code.token(at))) {
        inTypeHeader = true;
      }
      // A comma among members ends a constant of an enum.
      inStatement = ";{}".indexOf(c) < 0 && !(c == ',' && isAmongMembers() && !inTypeHeader);
      inTypeHeader &= inStatement || !isAmongMembers();
    }
  }

  Shape shape(int from, int to) {
    int depth = open[from].length();
    for (int line = from; line < to; line = nextLower[line]) {
      depth = Math.min(depth, lowest[line]);
    }
    return new Shape(open[from].substring(depth), open[to].substring(depth));
  }

  /** Whether some lines start inside a member's brackets, and go on after that member. */
  boolean leavesMember(int from, int to) {
    return !open[from].isEmpty()
        && open[from].charAt(open[from].length() - 1) != TYPE_BODY
        && memberEnd(from) < to;
  }

  boolean isInCommentOrLiteral(int cut) {
    return cut < lowest.length && inCommentOrLiteral.get(cut);
  }

  boolean isBelowComment(int cut) {
    return belowComment.get(cut);
  }

  boolean isBetweenStatements(int cut) {
    return betweenStatements.get(cut);
  }

  boolean isBetweenMembers(int cut) {
    return betweenMembers.get(cut);
  }

  /** The last cut between members that is not below a given one. */
  int memberStart(int cut) {
    return betweenMembers.previousSetBit(cut);
  }

  int memberEnd(int cut) {
    return betweenMembers.nextSetBit(cut);
  }
}
