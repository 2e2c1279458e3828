package dev.hashmark.dialect.jcp;

import dev.hashmark.source.Chars;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The names of JCP's directives, with the shape that the rest of the line must have. */
enum JcpDirective {
  IF("if", Shape.ARGUMENT),
  IFDEF("ifdef", Shape.ARGUMENT),
  IFDEFINED("ifdefined", Shape.ARGUMENT),
  IFNDEF("ifndef", Shape.ARGUMENT),
  ELIF("elif", Shape.ARGUMENT),
  ELSEIF("elseif", Shape.ARGUMENT),
  ELSE("else", Shape.NONE),
  ENDIF("endif", Shape.NONE),
  WHILE("while", Shape.ARGUMENT),
  END("end", Shape.NONE),
  BREAK("break", Shape.NONE),
  CONTINUE("continue", Shape.NONE),
  EXIT("exit", Shape.NONE),
  EXITIF("exitif", Shape.ARGUMENT),
  ABORT("abort", Shape.FREE),
  LOCAL("local", Shape.ARGUMENT),
  GLOBAL("global", Shape.ARGUMENT),
  DEFINE("define", Shape.FREE),
  DEFINEL("definel", Shape.FREE),
  UNDEF("undef", Shape.FREE),
  INCLUDE("include", Shape.ARGUMENT),
  MUTE("-", Shape.NONE),
  UNMUTE("+", Shape.NONE),
  COMMENT_NEXT("//", Shape.NONE),
  PREFIX("prefix", Shape.SIGN),
  POSTFIX("postfix", Shape.SIGN),
  RENAME("rename", Shape.SIGN),
  OUTNAME("outname", Shape.ARGUMENT),
  OUTDIR("outdir", Shape.ARGUMENT),
  FLUSH("flush", Shape.NONE),
  NOAUTOFLUSH("noautoflush", Shape.NONE),
  ECHO("echo", Shape.FREE),
  MSG("msg", Shape.FREE),
  WARNING("warning", Shape.ARGUMENT),
  ERROR("error", Shape.ARGUMENT),
  ACTION("action", Shape.ARGUMENT),
  FIRST_IF("_if", Shape.ARGUMENT),
  FIRST_ELSE("_else", Shape.NONE),
  FIRST_ENDIF("_endif", Shape.NONE),
  EXCLUDEIF("excludeif", Shape.ARGUMENT),
  MACRO("macro", Shape.ARGUMENT),
  ENDMACRO("endmacro", Shape.NONE),
  REGION("region", Shape.LABEL),
  ENDREGION("endregion", Shape.LABEL),
  LINE("line", Shape.ARGUMENT),
  PRAGMA("pragma", Shape.LABEL);

  enum Shape {
    NONE,
    ARGUMENT,
    SIGN,
    FREE,
    LABEL;

    boolean fits(String text, int from, int to) {
      int first = Chars.skipIndent(text, from, to);
      boolean gap = from < to && Chars.isBlank(text.charAt(from));
      return switch (this) {
        case NONE -> first == to || (first > from && Chars.startsWith(text, "//", first, to));
        case ARGUMENT -> first < to && (gap || "(!\"".indexOf(text.charAt(from)) >= 0);
        case SIGN ->
            from < to && "+-".indexOf(text.charAt(from)) >= 0 && LABEL.fits(text, from + 1, to);
        case LABEL -> first == to || gap;
        case FREE -> true;
      };
    }
  }

  private static final List<JcpDirective> ALL = List.of(values());

  final String word;
  final Shape shape;
  private final char first;

  JcpDirective(String word, Shape shape) {
    this.word = word;
    this.shape = shape;
    this.first = word.charAt(0);
  }

  /** JCP's rule: the longest name that the text starts with. */
  static @Nullable JcpDirective longestAt(String text, int from, int to) {
    JcpDirective best = null;
    char first = from < to ? text.charAt(from) : 0;
    for (int i = 0; i < ALL.size(); i++) {
      JcpDirective next = ALL.get(i);
      if (next.first == first
          && (best == null || next.word.length() > best.word.length())
          && Chars.startsWith(text, next.word, from, to)) {
        best = next;
      }
    }
    return best;
  }

  /** The directive whose name is the whole word at an offset, or null. */
  static @Nullable JcpDirective exactlyAt(String text, int from, int to) {
    JcpDirective found = longestAt(text, from, to);
    return found != null && from + found.word.length() == Chars.skipWord(text, from, to)
        ? found
        : null;
  }

  static List<String> words() {
    return ALL.stream().map(directive -> directive.word).toList();
  }

  /** Whether it opens, divides or closes a group of branches in the second pass. */
  boolean isConditional() {
    return switch (this) {
      case IF, IFDEF, IFDEFINED, IFNDEF, ELIF, ELSEIF, ELSE, ENDIF -> true;
      default -> false;
    };
  }

  /** Whether a comment such as "//# macro expansion" is prose, as it is in JCP. */
  boolean mayStartProse() {
    return this == MACRO || this == ENDMACRO || this == RENAME;
  }

  boolean isFirstPass() {
    return this == GLOBAL || this == EXCLUDEIF || word.charAt(0) == '_';
  }
}
