package dev.hashmark.dialect.csharp;

import dev.hashmark.dialect.ByteScanner;
import dev.hashmark.dialect.Syntax;
import dev.hashmark.program.Program;
import dev.hashmark.render.Dialect;
import dev.hashmark.render.Prescan;
import dev.hashmark.source.Source;

/** C#'s directives, in C#, Java or any other text. */
public record CSharpDialect(Syntax syntax) implements Dialect {
  @Override
  public Program parse(Source source) {
    return new CSharpParser(source, syntax.limits()).parse();
  }

  @Override
  public Prescan prescan(byte[] bytes, int length) {
    return new ByteScanner(bytes, length, '#').scan();
  }
}
