package dev.hashmark.render;

import dev.hashmark.diagnostic.Problem;
import dev.hashmark.expr.Str;
import dev.hashmark.expr.Value;
import dev.hashmark.source.Source;
import dev.hashmark.tree.Node;
import dev.hashmark.tree.Op;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** JCP's special variables for one source file. */
final class Specials {
  private static final String BUFFER = "jcp.text.buffer.";
  private static final List<String> PARTS = List.of("prefix", "middle", "postfix");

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
  private final Source source;
  private final Buffers buffers;
  private final Ledger ledger;
  private Target target;

  Specials(Engine engine, Source source, Target target, Buffers buffers, Ledger ledger) {
    this.engine = engine;
    this.source = source;
    this.target = target;
    this.buffers = buffers;
    this.ledger = ledger;
  }

  static boolean isSpecial(String name) {
    return (name.startsWith("__") || name.startsWith("jcp.")) && NAMES.contains(name);
  }

  Target target() {
    return target;
  }

  /** Returns null if the name is not special. */
  @Nullable Value read(String name, Place place, Node node) {
    if (!isSpecial(name)) {
      return null;
    } else if (name.equals("__line__")) {
      return new Value.Int(new Origin(place, node.line()).shownLine());
    }
    if (name.startsWith(BUFFER) || name.startsWith("jcp.dst.")) {
      ledger.readMoving();
    }
    return new Str(
        switch (name) {
          case "jcp.src.name", "__filename__" -> String.valueOf(source.path().getFileName());
          case "jcp.src.dir", "__filefolder__" ->
              String.valueOf(source.path().toAbsolutePath().getParent());
          case "jcp.src.path", "__file__" -> engine.inputs().canonical(source.path()).toString();
          case "jcp.dst.dir" -> target.folder();
          case "jcp.dst.name" -> target.name();
          case "jcp.dst.path" -> target.path();
          case "jcp.version" -> "v" + Version.number();
          case "__date__" -> time("MMM dd yyyy", Instant.now());
          case "__time__" -> time("HH:mm:ss", Instant.now());
          case "__timestamp__" ->
              time("EEE MMM dd HH:mm:ss yyyy", engine.inputs().modified(place.source().path()));
          case BUFFER + "all" -> buffers.joined().toString();
          default -> buffers.part(PARTS.indexOf(name.substring(BUFFER.length()))).toString();
        });
  }

  /** A reproducible build must not depend on the machine's locale or zone either. */
  private String time(String pattern, Instant actual) {
    ledger.readClock();
    Instant fixed = engine.options().fixedTime();
    return fixed == null
        ? DateTimeFormatter.ofPattern(pattern).format(actual.atZone(ZoneId.systemDefault()))
        : DateTimeFormatter.ofPattern(pattern, Locale.US).format(fixed.atZone(ZoneOffset.UTC));
  }

  /** Returns false if the name is not special. */
  boolean write(String name, Value value, Place place, Node node) {
    if (!isSpecial(name)) {
      return false;
    }
    Origin origin = new Origin(place, node.line());
    if (name.startsWith(BUFFER) && !(node.op() instanceof Op.FirstPass)) {
      int part = PARTS.indexOf(name.substring(BUFFER.length()));
      if (part < 0) {
        buffers.clear();
      }
      MappedText buffer = buffers.part(part < 0 ? Buffers.MIDDLE : part);
      buffer.truncate(0);
      buffer.from(origin).append(value.text());
    } else if (!name.equals("jcp.dst.dir") && !name.equals("jcp.dst.name")) {
      throw Variables.readOnly(name);
    } else if (!(value instanceof Str)) {
      throw new Problem(Problem.quote(name) + " must be a STRING, not " + value.type());
    } else if (name.equals("jcp.dst.dir")) {
      target = new Target(value.text(), target.name(), origin);
    } else {
      target = new Target(target.folder(), value.text(), origin);
    }
    return true;
  }
}
