package dev.hashmark.cli;

import dev.hashmark.settings.Setting;

/** The text of {@code --help}. */
final class Help {
  static final String GENERATE_SOURCE = "usage: generate-source -d DIR [-t TAG]... [FILE]...";

  private static final String HEAD =
      """
      Hashmark, a source preprocessor.

      Usage: java -jar hashmark.jar [COMMAND] [FLAG]...

      Commands:
        (none)                preprocess the source folders into the target
        check                 render each variant, and compile it in memory
        switch [--check]      rewrite the sources in place so that an editor sees one variant
        embed [--check] DIR   refresh the //#include(...) blocks below DIR in place
        generate-source -d DIR [-t TAG]... [FILE]...
                              write the files for some JServ tags

      Variables:
        -DNAME[=text]                  true, or the text as a boolean, a number or a string
        --var=NAME=EXPR, --p:NAME=EXPR an expression; in --p, $ stands for a quote
        --config-file=FILE, @FILE      read flags and variables from a file; @@EXPR computes its name

      Variants:
        --variant=NAME[@RELEASE][:VAR=text,...]
                                       declare a variant; may be repeated
        --variant-sources=NAME:FOLDERS folders that a variant lays over the sources
        --variant-exclude-folders=NAME:PATTERNS
                                       folders that a variant leaves out
        --use=NAME                     pick a variant (default: the first; check takes all)
        --class-path=PATH              check: what the sources compile against
        --processor-path=PATH          check: where annotation processors are (default: the class path)
        --compiler-arg=ARG             check: an argument for the compiler; may be repeated
        --report=FILE                  check: where to write the HTML report

      Settings (a short flag may start with /, - or --, and takes its value after a colon):
      """;

  private static final String TAIL =
      """
        --remove-comments, --r
            the same as --keep-comments=remove_c_style
        --help, -h, -?
        --version

      The language, in short:
        //#if EXPR, //#elif EXPR, //#else, //#endif, //#ifdef NAME, //#while EXPR, //#end
        //#local NAME=EXPR, //#global NAME=EXPR, //#include EXPR, //#excludeif EXPR
        /*$EXPR$*/ writes a value, //$ uncomments a line, and /*-*/ cuts off its tail""";

  private Help() {}

  static String text() {
    StringBuilder text = new StringBuilder(HEAD);
    for (Setting setting : Setting.values()) {
      boolean valued = !setting.valueName().isEmpty();
      text.append("  --").append(setting.option()).append(valued ? "=" + setting.valueName() : "");
      if (!setting.flag().isEmpty()) {
        text.append(", --").append(setting.flag()).append(valued ? ":" + setting.valueName() : "");
      }
      text.append("\n      ").append(setting.help()).append('\n');
    }
    return text.append(TAIL).toString();
  }
}
