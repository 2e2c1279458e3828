package dev.hashmark.dialect;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Problem;
import dev.hashmark.diagnostic.Severity;
import dev.hashmark.source.Chars;
import dev.hashmark.source.CodeScanner;
import dev.hashmark.source.Javadoc;
import dev.hashmark.source.Source;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds lines of Java that look like directives, and that the dialect in use takes for text. It
 * gives one warning for each form.
 */
public final class StrayDirectives {
  private static final Set<String> OPENING = Set.of("if", "ifdef", "ifndef", "ifdefined");
  private static final Set<String> OTHERS =
      Set.of(
          "elif",
          "elseif",
          "else",
          "endif",
          "define",
          "local",
          "global",
          "include",
          "excludeif",
          "echo",
          "while");

  /** What stands before the {@code #}. */
  private enum Form {
    BARE(
        "",
        "this line is text, because a bare # starts no directive in this dialect",
        "write //#, or set dialect (--dialect) to csharp or jserv"),
    LINE_COMMENT(
        "//",
        "this line is text, because //# starts no directive in this dialect",
        "leave dialect (--dialect) and commentStyle at their defaults, or rewrite the directive"),
    BLOCK_COMMENT(
        "/*",
        "this comment is text, because /*# starts no directive in this dialect",
        "put //#if on a line of its own, or set dialect (--dialect) to andariel"),
    INLINE(
        "/*",
        "the conditions inside this line are text",
        "turn on allowInline (--allow-inline), or set dialect (--dialect) to andariel"),
    BEHIND_STAR(
        "*//",
        "this line is text, not a directive, because of the * before it",
        "remove the *, or put an example inside <pre>"),
    BEHIND_MARKER(
        "//$//",
        "this directive is uncommented as text, and is not run",
        "remove the marker before it; directives need none, even in a dead branch");

    final String before;
    final String cause;
    final String hint;

    Form(String before, String cause, String hint) {
      this.before = before;
      this.cause = cause;
      this.hint = hint;
    }
  }

  private final Source source;
  private final String text;
  private final String ownOpener;

  /** The forms that have been warned of, or need no warning. */
  private final Set<Form> settled = EnumSet.noneOf(Form.class);

  private final boolean hasInlineSetting;

  /** Made for the first line that looks like a directive, as most files have none. */
  private @Nullable CodeScanner java;

  private int scanned;
  private int lineEnd = -1;
  private boolean lineHasGroup;

  private StrayDirectives(Source source, String ownOpener, boolean hasInlineSetting) {
    this.hasInlineSetting = hasInlineSetting;
    this.source = source;
    this.text = source.text();
    this.ownOpener = ownOpener;
  }

  /** {@code ownOpener} is what stands before the {@code #} in the dialect's own directives. */
  public static List<Diagnostic> in(Source source, String ownOpener) {
    return source.name().endsWith(".java")
        ? new StrayDirectives(source, ownOpener, false).find()
        : List.of();
  }

  /** The same for the JCP dialect, which reads conditions inside a line if it is told to. */
  public static List<Diagnostic> inJcp(Source source, String ownOpener, boolean allowInline) {
    StrayDirectives strays = new StrayDirectives(source, ownOpener, true);
    if (allowInline) {
      strays.settled.add(Form.INLINE);
    }
    if (!source.name().endsWith(".java")) {
      strays.settled.addAll(EnumSet.complementOf(EnumSet.of(Form.INLINE)));
    }
    return strays.find();
  }

  private List<Diagnostic> find() {
    List<Diagnostic> warnings = new ArrayList<>(0);

    for (int hash = text.indexOf('#'); hash >= 0; hash = text.indexOf('#', hash + 1)) {
      // Nearly every # is one of the dialect's own, at the start of its line.
      Form form = isOwn(hash) ? null : formAt(hash);
      if (form != null
          && !form.before.equals(ownOpener)
          && !settled.contains(form)
          && isMeant(form, hash)) {
        settled.add(form);
        warnings.add(source.diagnostic(Severity.WARNING, new Problem(form.cause, form.hint, hash)));
      }
    }
    return warnings;
  }

  private boolean isOwn(int hash) {
    int start = hash - ownOpener.length();
    return text.startsWith(ownOpener, start) && startsLine(skipBack(start));
  }

  private @Nullable Form formAt(int hash) {
    int before = skipBack(hash);
    if (text.startsWith("/*", hash - 2)) {
      return hasInlineSetting && isInInlineGroup(hash) ? Form.INLINE : Form.BLOCK_COMMENT;
    }
    if (startsLine(before)) {
      return Form.BARE;
    }
    if (!text.startsWith("//", before - 2)) {
      return null;
    }
    int lead = skipBack(before - 2);
    if (startsLine(lead)) {
      return before == hash || ownOpener.equals("//") ? Form.LINE_COMMENT : null;
    }
    if (!ownOpener.equals("//")) {
      return null;
    }
    if (text.charAt(lead - 1) == '*') {
      return startsLine(skipBack(lead - 1)) ? Form.BEHIND_STAR : null;
    }
    int marker = skipBack(lead - (text.startsWith("$$", lead - 2) ? 2 : 1));
    return text.charAt(lead - 1) == '$'
            && text.startsWith("//", marker - 2)
            && startsLine(skipBack(marker - 2))
        ? Form.BEHIND_MARKER
        : null;
  }

  /**
   * Whether the line of an offset has both an {@code if} and an {@code endif} in block comments.
   */
  private boolean isInInlineGroup(int hash) {
    if (hash > lineEnd) {
      int start = text.lastIndexOf('\n', hash) + 1;
      lineEnd = Chars.skip(text, hash, text.length(), c -> c != '\n');
      lineHasGroup =
          Chars.indexOf(text, "/*#if", start, lineEnd) >= 0
              && Chars.indexOf(text, "/*#endif", start, lineEnd) >= 0;
    }
    return lineHasGroup;
  }

  /** Whether it has a directive's name, and is not an example in a comment or a literal. */
  private boolean isMeant(Form form, int hash) {
    int end = Chars.skipWord(text, hash + 1, text.length());
    String name = text.substring(hash + 1, end);
    // A lone //#define in another dialect is most likely one of its own, commented out.
    if (!OPENING.contains(name) && (form == Form.LINE_COMMENT || !OTHERS.contains(name))) {
      return false;
    }
    if (form == Form.BEHIND_STAR) {
      return !Javadoc.isInExample(text, hash);
    }
    if (!source.name().endsWith(".java")) {
      return true;
    }
    boolean inComment = form.before.equals("/*");
    int start = inComment ? hash - 2 : hash;
    int line = Math.max(text.lastIndexOf('\n', start) + 1, scanned);
    if (java == null) {
      java = new CodeScanner(CodeScanner.Language.JAVA);
    }
    java.read(text, scanned, line);
    scanned = line;
    String lead = text.substring(line, Math.min(start, line + 1000));
    return !java.isInside()
        && (!inComment
            || !((lead.contains("//") && !lead.stripLeading().matches("//\\$[^$]*"))
                || lead.contains("/*")
                || lead.chars().filter(c -> c == '"').count() % 2 == 1));
  }

  private int skipBack(int from) {
    int at = Math.max(0, from);
    while (at > 0 && Chars.isBlank(text.charAt(at - 1))) {
      at--;
    }
    return at;
  }

  private boolean startsLine(int at) {
    return at == 0 || text.charAt(at - 1) == '\n' || text.charAt(at - 1) == '\r';
  }
}
