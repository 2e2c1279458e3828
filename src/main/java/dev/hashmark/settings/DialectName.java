package dev.hashmark.settings;

import dev.hashmark.diagnostic.Choices;
import dev.hashmark.dialect.Syntax;
import dev.hashmark.dialect.andariel.AndarielDialect;
import dev.hashmark.dialect.csharp.CSharpDialect;
import dev.hashmark.dialect.jcp.JcpDialect;
import dev.hashmark.dialect.jserv.JServDialect;
import dev.hashmark.render.Dialect;
import dev.hashmark.source.CommentStyle;
import java.util.ArrayList;
import java.util.List;

/** The values of the {@code dialect} setting. This is the one place that knows all dialects. */
enum DialectName {
  JCP(CommentStyle.SLASH_SLASH),
  CSHARP(CommentStyle.SLASH_SLASH, "cs"),
  ANDARIEL(CommentStyle.SLASH_ASTERISK),
  JSERV(CommentStyle.SLASH_SLASH);

  private final CommentStyle defaultStyle;

  @SuppressWarnings("ImmutableEnumChecker") // It comes from List.of.
  private final List<String> ownExtensions;

  DialectName(CommentStyle defaultStyle, String... ownExtensions) {
    this.defaultStyle = defaultStyle;
    this.ownExtensions = List.of(ownExtensions);
  }

  static DialectName named(String name) {
    return Choices.pick("dialect", name, values());
  }

  Dialect create(Syntax syntax) {
    return switch (this) {
      case JCP -> new JcpDialect(syntax);
      case CSHARP -> new CSharpDialect(syntax);
      case ANDARIEL -> new AndarielDialect(syntax);
      case JSERV -> new JServDialect();
    };
  }

  CommentStyle defaultStyle() {
    return defaultStyle;
  }

  List<String> defaultExtensions() {
    List<String> all = new ArrayList<>(List.of("java", "txt", "htm", "html"));
    all.addAll(ownExtensions);
    return all;
  }
}
