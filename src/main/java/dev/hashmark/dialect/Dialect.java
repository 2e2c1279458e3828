package dev.hashmark.dialect;

import dev.hashmark.diagnostic.Choices;
import dev.hashmark.tree.CommentStyle;
import java.util.List;

/** The directive languages. */
public enum Dialect {
  JCP,
  CSHARP,
  ANDARIEL,
  JSERV;

  public static Dialect named(String name) {
    return Choices.pick("dialect", name, values());
  }

  public CommentStyle defaultStyle() {
    return this == ANDARIEL ? CommentStyle.SLASH_ASTERISK : CommentStyle.SLASH_SLASH;
  }

  public List<String> defaultExtensions() {
    return this == CSHARP
        ? List.of("java", "txt", "htm", "html", "cs")
        : List.of("java", "txt", "htm", "html");
  }
}
