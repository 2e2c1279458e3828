package dev.hashmark.render;

import dev.hashmark.expr.MacroSyntax;
import dev.hashmark.source.Chars;
import dev.hashmark.tree.Markers;
import java.io.Reader;

/** Cuts comments out of a text, and keeps the origins of the rest. */
final class CommentRemover {
  private static final String TEXT_BLOCK = "\"\"\"";

  private final String text;
  private final MappedText.Reader source;
  private final MappedText out;
  private int kept;

  CommentRemover(MappedText mapped) {
    this.text = mapped.toString();
    this.source = mapped.new Reader(0);
    this.out = new MappedText(text.length());
  }

  MappedText removeAll() {
    int at = 0;
    while (at < text.length()) {
      char c = text.charAt(at);
      if (c == '"') {
        at =
            opensTextBlock(at)
                ? skipQuoted(at + TEXT_BLOCK.length(), TEXT_BLOCK)
                : skipQuoted(at + 1, "\"");
      } else if (c == '\'' && (text.startsWith("'\"'", at) || text.startsWith("'\\\"'", at))) {
        at = text.indexOf('\'', at + 1) + 1;
      } else if (c == '/' && text.startsWith("//", at)) {
        at = cut(at, lineEnd(at));
      } else if (c == '/' && text.startsWith("/*", at)) {
        at = cut(at, blockEnd(at));
        if (wouldFuse(at)) {
          out.from(source.at(at)).append(' ');
        }
      } else {
        at++;
      }
    }
    return finish();
  }

  MappedText removeMarkers(Markers markers) {
    int at = 0;
    while (at < text.length()) {
      if (Character.isWhitespace(text.charAt(at))) {
        at++;
      } else if (isMarker(at, markers)) {
        at = cut(at, lineEnd(at));
      } else {
        at = text.startsWith("/*", at) ? blockEnd(at) : lineEnd(at);
      }
    }
    return finish();
  }

  private boolean isMarker(int at, Markers markers) {
    if (!markers.style().opensAt(text, at, text.length())) {
      return false;
    }
    int after = markers.style().afterOpener(text, at, text.length());
    int sign =
        markers.macros() == MacroSyntax.SPACED
            ? Chars.skip(text, after, text.length(), c -> c == ' ')
            : after;
    return text.startsWith("#", sign)
        || text.startsWith("$", sign)
        || text.startsWith("JCP! ", after)
        || text.startsWith("JCP> ", after);
  }

  private boolean opensTextBlock(int at) {
    if (!text.startsWith(TEXT_BLOCK, at)) {
      return false;
    }
    int end =
        Chars.skip(
            text, at + TEXT_BLOCK.length(), text.length(), c -> c == ' ' || c == '\t' || c == '\f');
    return text.startsWith("\n", end) || text.startsWith("\r", end);
  }

  private int skipQuoted(int from, String quote) {
    int at = from;
    while (at < text.length() && !text.startsWith(quote, at)) {
      at += text.charAt(at) == '\\' ? 2 : 1;
    }
    return at + quote.length();
  }

  /** Whether the characters on either side of a removed comment would make one token. */
  private boolean wouldFuse(int next) {
    if (out.length() == 0 || next >= text.length()) {
      return false;
    }
    int before = Character.codePointBefore(out.chars(), out.length());
    int after = text.codePointAt(next);
    return (Character.isJavaIdentifierPart(before) && Character.isJavaIdentifierPart(after))
        || (before == after && (after == '+' || after == '-'));
  }

  private int lineEnd(int from) {
    int end = text.indexOf('\n', from);
    return end < 0 ? text.length() : end - 1 > from && text.charAt(end - 1) == '\r' ? end - 1 : end;
  }

  private int blockEnd(int from) {
    int end = text.indexOf("*/", from + 2);
    return end < 0 ? text.length() : end + 2;
  }

  private int cut(int from, int to) {
    source.copy(kept, from, out);
    kept = to;
    return to;
  }

  private MappedText finish() {
    cut(text.length(), text.length());
    return out;
  }
}
