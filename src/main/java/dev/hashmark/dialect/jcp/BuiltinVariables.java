package dev.hashmark.dialect.jcp;

import dev.hashmark.diagnostic.Problem;
import dev.hashmark.diagnostic.Version;
import dev.hashmark.expr.Str;
import dev.hashmark.expr.Value;
import dev.hashmark.program.Op;
import dev.hashmark.render.Cursor;
import dev.hashmark.render.Engine;
import dev.hashmark.render.Ledger;
import dev.hashmark.render.MappedText;
import dev.hashmark.render.OutputBuffer;
import dev.hashmark.render.OutputPath;
import dev.hashmark.render.Variables;
import dev.hashmark.source.Source;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * The variables that JCP itself provides in a render: the file's name, the line, the clock, and the
 * output with its path.
 */
final class BuiltinVariables {
  private static final String BUFFER = "jcp.text.buffer.";

  static final Set<String> NAMES =
      Set.of(
          "jcp.src.name",
          "__filename__",
          "jcp.src.dir",
          "__filefolder__",
          "jcp.src.path",
          "__file__",
          "__line__",
          "jcp.dst.dir",
          "jcp.dst.name",
          "jcp.dst.path",
          BUFFER + "prefix",
          BUFFER + "middle",
          BUFFER + "postfix",
          BUFFER + "all",
          "__date__",
          "__time__",
          "__timestamp__",
          "jcp.version");

  private final Engine engine;
  private final Cursor cursor;
  private final OutputBuffer buffer;
  private final Ledger ledger;

  /** The values that take long to work out, which a loop may ask for millions of times. */
  private final Map<String, String> slow = new HashMap<>();

  BuiltinVariables(Engine engine, Cursor cursor, OutputBuffer buffer, Ledger ledger) {
    this.engine = engine;
    this.cursor = cursor;
    this.buffer = buffer;
    this.ledger = ledger;
  }

  static boolean isBuiltIn(String name) {
    return (name.startsWith("__") || name.startsWith("jcp.")) && NAMES.contains(name);
  }

  Value read(String name) {
    if (name.equals("__line__")) {
      return new Value.Int(cursor.origin().shownLine());
    }
    if (name.startsWith(BUFFER) || name.startsWith("jcp.dst.")) {
      ledger.readVolatile();
    }
    Source source = cursor.rootSource();
    return new Str(
        switch (name) {
          case "jcp.src.name", "__filename__" -> String.valueOf(source.path().getFileName());
          case "jcp.src.dir", "__filefolder__" ->
              String.valueOf(source.path().toAbsolutePath().getParent());
          case "jcp.src.path", "__file__" ->
              slow.computeIfAbsent(
                  "path", key -> engine.inputs().canonical(source.path()).toString());
          case "jcp.dst.dir" -> buffer.path().folder();
          case "jcp.dst.name" -> buffer.path().name();
          case "jcp.dst.path" -> buffer.path().text();
          case "jcp.version" -> "v" + Version.number();
          case "__date__" -> now("MMM dd yyyy");
          case "__time__" -> now("HH:mm:ss");
          case "__timestamp__" ->
              slow.computeIfAbsent(
                  "modified " + cursor.place().source().name(),
                  key ->
                      time(
                          "EEE MMM dd HH:mm:ss yyyy",
                          engine.inputs().modified(cursor.place().source().path())));
          case BUFFER + "all" -> buffer.joined().toString();
          default -> buffer.part(part(name)).toString();
        });
  }

  private String now(String pattern) {
    ledger.readClock();
    long second = System.currentTimeMillis() / 1000;
    return slow.computeIfAbsent(
        pattern + second, key -> time(pattern, Instant.ofEpochSecond(second)));
  }

  /** A reproducible build must not depend on the machine's locale or zone either. */
  private String time(String pattern, Instant actual) {
    ledger.readClock();
    Instant fixed = engine.options().fixedTime();
    return fixed == null
        ? DateTimeFormatter.ofPattern(pattern).format(actual.atZone(ZoneId.systemDefault()))
        : DateTimeFormatter.ofPattern(pattern, Locale.US).format(fixed.atZone(ZoneOffset.UTC));
  }

  void write(String name, Value value) {
    OutputPath path = buffer.path();
    if (name.startsWith(BUFFER) && !(cursor.node().op() instanceof Op.FirstPass)) {
      if (name.equals(BUFFER + "all")) {
        buffer.clear();
      }
      MappedText text = buffer.part(part(name));
      text.truncate(0);
      text.from(cursor.origin()).append(value.text());
    } else if (!name.equals("jcp.dst.dir") && !name.equals("jcp.dst.name")) {
      throw Variables.readOnly(name);
    } else if (!(value instanceof Str)) {
      throw new Problem(Problem.quote(name) + " must be a STRING, not " + value.type());
    } else if (name.equals("jcp.dst.dir")) {
      buffer.moveTo(new OutputPath(value.text(), path.name(), cursor.origin()));
    } else {
      buffer.moveTo(new OutputPath(path.folder(), value.text(), cursor.origin()));
    }
  }

  private static OutputBuffer.Part part(String name) {
    return switch (name) {
      case BUFFER + "prefix" -> OutputBuffer.Part.PREFIX;
      case BUFFER + "postfix" -> OutputBuffer.Part.POSTFIX;
      default -> OutputBuffer.Part.MIDDLE;
    };
  }
}
