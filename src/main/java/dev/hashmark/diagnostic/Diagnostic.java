package dev.hashmark.diagnostic;

import static java.util.Objects.requireNonNullElse;

import java.io.Serializable;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One message for the user. */
public record Diagnostic(
    Severity severity,
    Position at,
    String message,
    @Nullable String sourceLine,
    @Nullable String hint,
    List<Position> includedFrom)
    implements Serializable {
  private static final int EXCERPT = 200;
  private static final int LONGEST_MESSAGE = 10_000;
  private static final int CHAIN_ENDS = 6;

  public Diagnostic {
    includedFrom = List.copyOf(includedFrom);
    if (message.length() > LONGEST_MESSAGE) {
      message = message.substring(0, LONGEST_MESSAGE) + "...";
    }
  }

  /** A message that belongs to no file, until {@link #in} or {@link #at(Position)} places it. */
  private static Diagnostic of(Severity severity, String message, @Nullable String hint) {
    return new Diagnostic(severity, Position.NOWHERE, message, null, hint, List.of());
  }

  public static Diagnostic detail(String message) {
    return of(Severity.DETAIL, message, null);
  }

  public static Diagnostic info(String message) {
    return of(Severity.INFO, message, null);
  }

  public static Diagnostic warning(String message) {
    return warning(message, null);
  }

  public static Diagnostic warning(String message, @Nullable String hint) {
    return of(Severity.WARNING, message, hint);
  }

  public static Diagnostic error(String message) {
    return error(message, null);
  }

  public static Diagnostic error(String message, @Nullable String hint) {
    return of(Severity.ERROR, message, hint);
  }

  /** This message, about a whole file. */
  public Diagnostic in(String file) {
    return at(Position.of(file));
  }

  public Diagnostic at(Position place) {
    return new Diagnostic(severity, place, message, sourceLine, hint, includedFrom);
  }

  public boolean isError() {
    return severity == Severity.ERROR;
  }

  public Diagnostic withMessage(String text) {
    return new Diagnostic(severity, at, text, sourceLine, hint, includedFrom);
  }

  public Diagnostic withHint(String text) {
    return new Diagnostic(severity, at, message, sourceLine, text, includedFrom);
  }

  /** This message with another name for each file that it mentions. */
  public Diagnostic withFileNames(UnaryOperator<String> rename) {
    UnaryOperator<Position> move =
        place ->
            place.hasFile()
                ? new Position(rename.apply(place.file()), place.line(), place.column())
                : place;
    return new Diagnostic(
        severity,
        move.apply(at),
        message,
        sourceLine,
        hint,
        includedFrom.stream().map(move).toList());
  }

  /** The message as {@link Json} takes it. */
  Map<String, Object> data() {
    Map<String, Object> data = new LinkedHashMap<>();
    data.put("severity", severity.name().toLowerCase(Locale.ROOT));
    data.put("file", at.file());
    data.put("line", at.line());
    data.put("column", at.column());
    data.put("message", message);
    data.put("hint", requireNonNullElse(hint, ""));
    data.put("includedFrom", includedFrom.stream().map(Position::toString).toList());
    return data;
  }

  /** The text to print, shaped like a compiler's message and with no final line end. */
  public String render() {
    return render(false);
  }

  /** The same, with the codes for a terminal's colours if they are wanted. */
  public String render(boolean colour) {
    StringBuilder out = new StringBuilder();
    if (at.hasFile()) {
      out.append(painted(printable(at.toString()) + ":", "1", colour)).append(' ');
    }
    if (severity.compareTo(Severity.WARNING) >= 0) {
      out.append(
              isError() ? painted("error:", "1;31", colour) : painted("warning:", "1;33", colour))
          .append(' ');
    }
    out.append(printable(message));
    if (sourceLine != null && !sourceLine.isBlank()) {
      appendExcerpt(sourceLine, out);
    }
    int hidden = includedFrom.size() - 2 * CHAIN_ENDS;
    for (int i = 0; i < includedFrom.size(); i++) {
      if (i < CHAIN_ENDS || i >= CHAIN_ENDS + hidden) {
        out.append("\n  included from ").append(printable(includedFrom.get(i).toString()));
      } else if (i == CHAIN_ENDS) {
        out.append("\n  ... and ").append(hidden).append(" more");
      }
    }
    if (hint != null) {
      out.append('\n').append(painted("hint:", "36", colour)).append(' ').append(printable(hint));
    }
    return out.toString();
  }

  private static String painted(String text, String code, boolean colour) {
    return colour ? "\033[" + code + "m" + text + "\033[0m" : text;
  }

  private void appendExcerpt(String sourceLine, StringBuilder out) {
    int caret = Math.min(Math.max(at.column() - 1, 0), sourceLine.length());
    int from = sourceLine.length() <= EXCERPT ? 0 : Math.max(0, caret - EXCERPT / 2);
    int to = Math.min(sourceLine.length(), from + EXCERPT);
    String before = (from > 0 ? "..." : "") + printable(sourceLine.substring(from, caret));
    out.append('\n').append(before).append(printable(sourceLine.substring(caret, to)));
    if (to < sourceLine.length()) {
      out.append("...");
    }
    if (at.column() > 0) {
      // Tabs are kept so that the caret lines up at any tab width.
      out.append('\n').append(before.replaceAll("[^\t]", " ")).append('^');
    }
  }

  /**
   * Escapes control characters and indents further lines, so that a user's text can neither steer a
   * terminal nor pass for a log line.
   */
  public static String printable(String text) {
    StringBuilder out = new StringBuilder(text.length());
    for (char c : text.replace("\r\n", "\n").toCharArray()) {
      if (c == '\n') {
        out.append("\n  | ");
      } else if (c != '\t' && Character.isISOControl(c)) {
        out.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        out.append(c);
      }
    }
    return out.toString();
  }
}
