package dev.hashmark.render.macros;

import dev.hashmark.diagnostic.Problem;
import dev.hashmark.expr.Expr;
import dev.hashmark.expr.Scope;
import dev.hashmark.program.MacroHead;
import dev.hashmark.program.Node;
import dev.hashmark.render.Cursor;
import dev.hashmark.render.MappedText;
import dev.hashmark.render.Observer;
import dev.hashmark.render.OutputBuffer;
import dev.hashmark.render.Place;
import dev.hashmark.render.TextCutter;
import dev.hashmark.source.Code;
import dev.hashmark.source.CodeScanner;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Takes the text that a render writes, piece by piece, and passes it to the output with the calls
 * of macros expanded. A call that spans pieces is held back until it ends.
 */
final class MacroFilter {
  /** The text from a macro's name on, while its call is not finished. */
  private static final class Held {
    final MacroDefinition macro;
    final MappedText text = new MappedText(0);
    final StringBuilder mask = new StringBuilder();
    int openBrackets;

    Held(MacroDefinition macro) {
      this.macro = macro;
    }

    void add(MappedText piece, Code code) {
      text.append(piece);
      mask.append(code.mask());
      openBrackets += code.openBrackets();
    }

    boolean isEndedBy(Code next) {
      return openBrackets == 0
          ? next.tokenFrom(0) < next.length()
          : next.closingEnd(0, openBrackets) >= 0;
    }
  }

  private final Cursor cursor;
  private final OutputBuffer buffer;
  private final Observer observer;
  private final CodeScanner.Language language;
  private final CodeScanner scanner;
  private final Map<String, MacroDefinition> macros = new HashMap<>();
  private final CallFinder finder = new CallFinder(macros, CallPlace.STATEMENT);
  private final CallSites sites = new CallSites();
  private final Expander expander;
  private @Nullable Held held;

  /** Starts to filter what follows the text that is in the buffer now. */
  MacroFilter(Cursor cursor, OutputBuffer buffer, Scope scope) {
    this.cursor = cursor;
    this.buffer = buffer;
    this.observer = cursor.observer();
    CodeScanner.Language named = CodeScanner.Language.of(cursor.rootSource().name());
    this.language = named == CodeScanner.Language.PLAIN ? CodeScanner.Language.JAVA : named;
    this.scanner = new CodeScanner(language);
    this.expander = new Expander(macros, language, scope);
    finder.next(scanner.split(buffer.current().toString()), 0);
  }

  /**
   * {@code body} is as in {@link Op.Macro}, and {@code block} says whether it came from lines of
   * its own.
   */
  void define(MacroHead head, List<Expr> body, boolean block) {
    MacroDefinition first =
        macros.putIfAbsent(
            head.name(), MacroDefinition.of(head, body, block, language, cursor.origin()));
    if (first != null) {
      throw new Problem(
          "the macro " + Problem.quote(head.name()) + " is already defined, at " + first.where(),
          "end the first with 'undef', or define it outside the loop or the file that is included twice");
    }
  }

  /** Ends a macro, and returns whether there was one of that name. */
  boolean forget(String name) {
    return macros.remove(name) != null;
  }

  /** Whether the next piece starts inside a comment or a literal. */
  boolean isInside() {
    return scanner.isInside();
  }

  boolean isHolding() {
    return held != null;
  }

  int heldLength() {
    return held == null ? 0 : held.text.length();
  }

  /** Takes live text. */
  void code(MappedText piece) {
    if (piece.length() == 0) {
      return;
    }
    Code code = scanner.split(piece.toString());
    Held earlier = held;
    if (earlier == null) {
      expandCalls(piece, code);
      return;
    }
    boolean ended = earlier.isEndedBy(code);
    earlier.add(piece, code);
    if (ended) {
      held = null;
      expandCalls(earlier.text, new Code(earlier.text.toString(), earlier.mask.toString()));
    }
  }

  /** Takes text that is no code, such as what stands for a dead line. */
  void other(MappedText piece) {
    if (held == null) {
      buffer.current().append(piece);
    } else {
      held.add(piece, new Code(piece.toString(), String.valueOf(Code.GAP).repeat(piece.length())));
    }
  }

  /** Says that no more text will join the last. A call that is still open is an error. */
  void finish() {
    Held last = held;
    held = null;
    if (last != null && last.openBrackets > 0) {
      sites.restart();
      String name = last.macro.head().name();
      CallSites.Site site = sites.find(last.text.originAt(0), name, last.text.toString());
      cursor.moveTo(site.origin().place(), site.call());
      throw Expander.notClosed(last.macro);
    } else if (last != null) {
      buffer.current().append(last.text);
    }
  }

  private void expandCalls(MappedText piece, Code code) {
    CallFinder.Found found = finder.next(code, 0);
    if (found == null) {
      buffer.current().append(piece);
      return;
    }
    sites.restart();
    TextCutter cutter = new TextCutter(piece);
    while (found != null) {
      if (found instanceof CallFinder.Call call) {
        expand(call, code, cutter);
        found = finder.next(code, call.to());
      } else if (found instanceof CallFinder.Unfinished unfinished) {
        held = new Held(unfinished.macro());
        held.add(piece.tail(found.from()), code.slice(found.from(), code.length()));
        cutter.cut(found.from(), code.length());
        found = null;
      } else {
        found = finder.next(code, cutter.cut(found.from(), found.from() + 1));
      }
    }
    buffer.current().append(cutter.finish());
  }

  private void expand(CallFinder.Call call, Code code, TextCutter cutter) {
    CallSites.Site site =
        sites.find(
            cutter.originAt(call.from()),
            call.macro().head().name(),
            code.text().substring(call.from(), call.to()));
    observer.saw(site.origin().place().source(), site.line(), Observer.Fate.CALLS_MACRO);
    Place place = cursor.place();
    Node node = cursor.node();
    // Messages and __line__ go by the cursor.
    cursor.moveTo(site.origin().place(), site.call());
    // A call at the end of a piece is taken to end its statement.
    Expansion expansion = expander.expand(code, call, ';');
    cursor.moveTo(place, node);
    String text = expansion.text();
    cutter.insert(call.from(), code.isName(call.to()) ? text + " " : text, site.origin());
    // An argument that is a text block brings line ends of the call with it.
    boolean oneLine = text.indexOf('\n') < 0 && text.indexOf('\r') < 0;
    cutter.cutButLineEnds(call.from(), call.to(), oneLine ? 0 : (int) text.lines().count() - 1);
    finder.passed(expansion);
  }
}
