package dev.hashmark.settings;

import dev.hashmark.diagnostic.Problem;
import dev.hashmark.render.CommentRemoval;
import dev.hashmark.source.CommentStyle;
import dev.hashmark.source.Encodings;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * The settings that all front ends share. Each has a long option, and JCP's have JCP's flag too.
 */
public enum Setting {
  SOURCES("i", Kind.PATHS, "FOLDERS", "source folders (default: the current folder)"),
  TARGET("o", Kind.TEXT, "FOLDER", "where the outputs go (default: ../preprocessed)"),
  EXTENSIONS("f", Kind.WORDS, "A,B", "extensions to process (default: java,txt,htm,html)"),
  EXCLUDE_EXTENSIONS("ef", Kind.WORDS, "A,B", "extensions to leave out (default: xml)"),
  EXCLUDE_FOLDERS("ed", Kind.PATHS, "PATTERNS", "folders to leave out, as Ant patterns"),
  COPY_ONLY("", Kind.REPEATED, "PATTERN", "files to copy as they are; may be repeated"),
  SOURCE_ENCODING("t", Kind.TEXT, "NAME", "encoding to read (default: UTF-8)"),
  TARGET_ENCODING("tt", Kind.TEXT, "NAME", "encoding to write (default: UTF-8)"),
  EOL(
      "",
      Kind.TEXT,
      "TEXT",
      "line end: lf, crlf, cr, or a text such as \\r\\n (default: the platform's)"),
  DIALECT("", Kind.TEXT, "NAME", "jcp (default), csharp, andariel or jserv"),
  COMMENT_STYLE(
      "", Kind.TEXT, "STYLE", "slash-slash, slash-asterisk, xml, hash, bracket, quote, rem or at"),
  ESCAPE("", Kind.TEXT, "TEXT", "what starts an Andariel directive (default: #)"),
  KEEP_LINES("k", Kind.SWITCH, "", "keep dropped lines as comments, so that line numbers hold"),
  KEEP_COMMENTS("m", Kind.TEXT, "MODE", "keep_all (default), remove_c_style or remove_jcp_only"),
  CARE_FOR_LAST_EOL("n", Kind.SWITCH, "", "add no final line end where the source has none"),
  ALLOW_WHITESPACES("es", Kind.SWITCH, "", "allow blanks inside markers, as in // #if"),
  PRESERVE_INDENTS("pi", Kind.SWITCH, "", "replace //$ and //$$ by spaces"),
  ALLOW_BLOCKS("b", Kind.SWITCH, "", "take //$\"\"\" and //$$\"\"\" as markers"),
  ALLOW_INLINE("", Kind.SWITCH, "", "read /*#if ...*/ and /*#endif*/ inside a line"),
  PRUNE_IMPORTS("", Kind.SWITCH, "", "drop the imports that a variant does not use"),
  UNKNOWN_VAR_AS_FALSE("u", Kind.SWITCH, "", "read an unknown variable as false"),
  CLEAR_TARGET("c", Kind.SWITCH, "", "leave nothing in the target but this run's outputs"),
  KEEP_ATTRIBUTES("a", Kind.SWITCH, "", "give outputs their sources' permissions and times"),
  DONT_OVERWRITE_SAME_CONTENT(
      "z", Kind.SWITCH, "", "no effect: identical bytes are never rewritten"),
  FAIL_ON_WARNING(
      "", Kind.SWITCH, "", "fail after any warning; nothing is then rewritten in place"),
  CONFINE(
      "",
      Kind.SWITCH,
      "",
      "keep sources from reading or writing outside the project, and hide system properties"),
  DRY_RUN("", Kind.SWITCH, "", "report errors, and write nothing"),
  NO_STATE("", Kind.SWITCH, "", "keep no .hashmark folder in the target"),
  VERBOSE("v", Kind.SWITCH, "", "show the variables, and why each file was rendered"),
  EXTENSION_CLASS("ea", Kind.REPEATED, "CLASS", "an extension to load; may be repeated"),
  OUTPUT_TIMESTAMP(
      "", Kind.TEXT, "TIME", "what the clock variables say (default: SOURCE_DATE_EPOCH)"),
  THREADS("", Kind.NUMBER, "N", "threads to use (default: one for each core)"),
  MAX_SIZE("", Kind.NUMBER, "BYTES", "largest file, output or string (default: 64M)"),
  MAX_LOOP_ROUNDS("", Kind.NUMBER, "N", "most loop rounds in one source file (default: 10000000)"),
  MAX_INCLUDE_DEPTH("", Kind.NUMBER, "N", "deepest includes (default: 200)"),
  MAX_NESTING("", Kind.NUMBER, "N", "deepest blocks and brackets (default: 500)"),
  MAX_OUTPUTS("", Kind.NUMBER, "N", "most files saved from one source file (default: 100000)");

  /** How a value is written on the command line. */
  public enum Kind {
    SWITCH,
    TEXT,
    NUMBER,
    /** A list with commas. */
    WORDS,
    /** A list with the platform's path separator, or with semicolons. */
    PATHS,
    /** A list that each use of the flag adds to. */
    REPEATED
  }

  private final String flag;
  private final Kind kind;
  private final String valueName;
  private final String help;

  Setting(String flag, Kind kind, String valueName, String help) {
    this.flag = flag;
    this.kind = kind;
    this.valueName = valueName;
    this.help = help;
  }

  /** JCP's letters, or "". */
  public String flag() {
    return flag;
  }

  /** The long option, without its dashes. */
  public String option() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Its name in Maven and Ant. */
  public String parameter() {
    String camel =
        Pattern.compile("-(.)")
            .matcher(option())
            .replaceAll(dash -> dash.group(1).toUpperCase(Locale.ROOT));
    return this == EXTENSION_CLASS ? "actionPreprocessorExtensions" : camel;
  }

  public Kind kind() {
    return kind;
  }

  public String valueName() {
    return valueName;
  }

  public String help() {
    return help;
  }

  /** Refuses a value at once, while it is still known where it was written. */
  void check(String value) {
    switch (this) {
      case SOURCE_ENCODING -> Encodings.named(value);
      case TARGET_ENCODING -> {
        if (!Encodings.named(value).canEncode()) {
          throw new Problem(
              "the encoding " + Problem.quote(value) + " can be read, but not written");
        }
      }
      case DIALECT -> DialectName.named(value);
      case COMMENT_STYLE -> CommentStyle.named(value);
      case KEEP_COMMENTS -> CommentRemoval.named(value);
      case ESCAPE -> {
        if (value.isEmpty()) {
          throw new Problem("the escape sequence cannot be ''");
        }
      }
      default -> {
        if (kind == Kind.NUMBER) {
          number(value);
        } else if (kind == Kind.SWITCH && !value.equals("true") && !value.equals("false")) {
          throw new Problem(option() + " must be true or false, not " + Problem.quote(value));
        }
      }
    }
  }

  /** Reads a positive number, which for a size may end in K, M or G. */
  int number(String value) {
    String text = value.trim().toUpperCase(Locale.ROOT);
    int unit =
        this == MAX_SIZE && !text.isEmpty() ? "KMG".indexOf(text.charAt(text.length() - 1)) + 1 : 0;
    long most = this == MAX_SIZE ? 1 << 30 : this == THREADS ? 1024 : Integer.MAX_VALUE;
    long number;
    try {
      number =
          (long) Integer.parseInt(unit == 0 ? text : text.substring(0, text.length() - 1))
              << (10 * unit);
    } catch (NumberFormatException e) {
      number = 0;
    }
    if (number < 1 || number > most) {
      throw new Problem(
          option() + " must be a number from 1 to " + most + ", not " + Problem.quote(value));
    }
    return (int) number;
  }
}
