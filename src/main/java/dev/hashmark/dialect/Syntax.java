package dev.hashmark.dialect;

import dev.hashmark.diagnostic.Limits;
import dev.hashmark.source.Source;
import dev.hashmark.tree.CommentStyle;
import dev.hashmark.tree.Markers;
import dev.hashmark.tree.Program;

/** A dialect with all the settings that change how it is parsed. Threads may share it. */
public final class Syntax {
  private final Dialect dialect;
  private final Markers markers;
  private final String escape;
  private final Limits limits;
  private final JcpLines lines;

  public Syntax(Dialect dialect, Markers markers, String escape, Limits limits) {
    this.dialect = dialect;
    this.markers = markers;
    this.escape = escape;
    this.limits = limits;
    this.lines = new JcpLines(markers, limits);
  }

  public Program parse(Source source) {
    return switch (dialect) {
      case JCP -> new JcpParser(source, markers, lines).parse();
      case CSHARP -> new CSharpParser(source, limits).parse();
      case ANDARIEL -> new AndarielParser(source, markers.style(), escape, limits).parse();
      case JSERV -> JServParser.parse(source);
    };
  }

  /** Looks for directives in the bytes of a file whose encoding extends ASCII. */
  public Survey survey(byte[] bytes, int length) {
    boolean jcp = dialect == Dialect.JCP;
    char sign = jcp ? '/' : dialect == Dialect.ANDARIEL ? escape.charAt(0) : '#';
    return sign > 0x7F || (jcp && markers.style() != CommentStyle.SLASH_SLASH)
        ? Survey.MARKED
        : new Surveyor(bytes, length, sign, jcp).survey();
  }

  /** Whether a source may have a directive of JCP's first pass. It is far cheaper than parsing. */
  public boolean mayNeedFirstPass(Source source) {
    String text = source.text();
    return dialect == Dialect.JCP
        && (text.contains("#global") || text.contains("#_") || text.contains("#excludeif"));
  }

  public Dialect dialect() {
    return dialect;
  }

  public Markers markers() {
    return markers;
  }

  public String escape() {
    return escape;
  }

  public Limits limits() {
    return limits;
  }
}
