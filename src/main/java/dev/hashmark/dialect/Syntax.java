package dev.hashmark.dialect;

import dev.hashmark.diagnostic.Limits;
import dev.hashmark.source.Source;
import dev.hashmark.tree.CommentStyle;
import dev.hashmark.tree.Markers;
import dev.hashmark.tree.Program;

/** A dialect with all the settings that change how it is parsed. */
public record Syntax(Dialect dialect, Markers markers, String escape, Limits limits) {
  public Program parse(Source source) {
    return switch (dialect) {
      case JCP -> new JcpParser(source, markers, limits).parse();
      case CSHARP -> new CSharpParser(source, limits).parse();
      case ANDARIEL -> new AndarielParser(source, markers.style(), escape, limits).parse();
      case JSERV -> JServParser.parse(source);
    };
  }

  /** Looks for directives in the bytes of a file whose encoding extends ASCII. */
  public Survey survey(byte[] bytes, int length) {
    if (dialect != Dialect.JCP) {
      return Survey.bySign(bytes, length, dialect == Dialect.ANDARIEL ? escape.charAt(0) : '#');
    }
    return markers.style() == CommentStyle.SLASH_SLASH
        ? Survey.ofJcp(bytes, length)
        : Survey.UNKNOWN;
  }
}
