package dev.hashmark.render;

import dev.hashmark.source.Chars;
import dev.hashmark.source.Code;
import dev.hashmark.source.CodeScanner;
import dev.hashmark.source.Javadoc;
import dev.hashmark.source.Source;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Takes the imports of single names out of a Java output that does not use them. Their lines stay.
 */
public final class ImportPruner {
  /**
   * An import statement from its keyword to after its semicolon, and the name that it brings in.
   */
  private record Import(int from, int to, String name) {}

  private static final Pattern ESCAPE = Pattern.compile("\\\\u++(\\p{XDigit}{4})");

  private final TextCutter cutter;
  private final Code code;
  private final Set<String> used = new HashSet<>();
  private final List<Import> imports = new ArrayList<>();

  private ImportPruner(MappedText mapped) {
    this.cutter = new TextCutter(mapped);
    String text = cutter.text();
    this.code =
        new CodeScanner(
                CodeScanner.Language.JAVA, (from, to) -> Javadoc.addNames(text, from, to, used))
            .split(text);
  }

  public static MappedText prune(MappedText mapped) {
    return prune(mapped, name -> true);
  }

  /** Prunes a source's own text. {@code mayGo} can keep the import of a name that is not used. */
  public static String prune(Source source, Predicate<String> mayGo) {
    return prune(wrap(source), mayGo).toString();
  }

  private static MappedText wrap(Source source) {
    MappedText text = new MappedText(source.text().length());
    text.fromOnwards(Place.of(source, null), 1).append(source.text());
    return text;
  }

  private static String unescape(MatchResult escape) {
    return Matcher.quoteReplacement(Character.toString(Integer.parseInt(escape.group(1), 16)));
  }

  private static MappedText prune(MappedText mapped, Predicate<String> mayGo) {
    ImportPruner pruner = new ImportPruner(mapped);
    pruner.readCode();
    String text = pruner.cutter.text();
    if (text.contains("\\u")) {
      // javac reads the escapes before the names, so an escape may be part of one.
      ImportPruner unescaped =
          new ImportPruner(
              wrap(Source.unnamed(ESCAPE.matcher(text).replaceAll(ImportPruner::unescape))));
      unescaped.readCode();
      pruner.used.addAll(unescaped.used);
    }
    for (Import each : pruner.imports) {
      if (!pruner.used.contains(each.name()) && mayGo.test(each.name())) {
        pruner.remove(each);
      }
    }
    return pruner.cutter.finish();
  }

  private void readCode() {
    for (int at = code.tokenFrom(0); at < code.length(); at = code.nextToken(at)) {
      if (code.is(at, "import")) {
        at = readImport(at);
      } else if (code.isName(at)) {
        used.add(code.token(at));
      }
    }
  }

  /**
   * Returns the offset of the last token read. An import of a whole package or module is not noted.
   */
  private int readImport(int keyword) {
    int name = code.nextToken(keyword);
    if (code.is(name, "static")) {
      name = code.nextToken(name);
    }
    int after = code.nextToken(name);
    while (code.isName(name) && code.is(after, ".")) {
      name = code.nextToken(after);
      after = code.nextToken(name);
    }
    if (code.isName(name) && code.at(after) == ';') {
      imports.add(new Import(keyword, after + 1, code.token(name)));
    }
    return name;
  }

  private void remove(Import unused) {
    String text = code.text();
    int start = unused.from();
    while (start > 0 && Chars.isBlank(text.charAt(start - 1))) {
      start--;
    }
    int end = Chars.skipBlanks(text, unused.to(), text.length());
    boolean alone =
        (start == 0 || Chars.isLineEnd(text.charAt(start - 1)))
            && (end == text.length() || Chars.isLineEnd(text.charAt(end)));
    cutter.cutButLineEnds(alone ? start : unused.from(), end, 0);
  }
}
