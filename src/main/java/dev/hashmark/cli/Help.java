package dev.hashmark.cli;

import dev.hashmark.io.Resources;
import dev.hashmark.settings.Setting;

/**
 * The pages of {@code --help}. The one on settings is made from {@link Setting}, and the others are
 * files beside this class.
 */
final class Help {
  static final String GENERATE_SOURCE = "usage: generate-source -d DIR [-t TAG]... [FILE]...";

  private Help() {}

  static String overview() {
    return page("help");
  }

  /** The page of a command, or of {@code settings}. */
  static String on(String topic) {
    if (topic.equals("settings")) {
      return settings();
    }
    if (Command.named(topic) == null) {
      throw Command.unknown(topic);
    }
    return page(topic);
  }

  private static String settings() {
    StringBuilder text = new StringBuilder(page("settings"));
    for (Setting setting : Setting.values()) {
      text.append("  --")
          .append(setting.option())
          .append(setting.valueName().map("="::concat).orElse(""));
      setting
          .flag()
          .ifPresent(
              flag ->
                  text.append(", --")
                      .append(flag)
                      .append(setting.valueName().map(":"::concat).orElse("")));
      text.append("\n      ").append(setting.help()).append('\n');
    }
    return text.toString();
  }

  private static String page(String name) {
    return Resources.text(Help.class, "help/" + name + ".txt");
  }
}
