package dev.hashmark.cli;

import dev.hashmark.diagnostic.Problem;
import dev.hashmark.settings.Definition;
import dev.hashmark.settings.Flag;
import dev.hashmark.variant.Variant;
import dev.hashmark.variant.Variants;
import java.io.File;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads the variants that a command line declares. */
final class VariantFlags {
  static final String STRING = "variant-string";
  static final String SOURCES = "variant-sources";
  static final String EXCLUDE_FOLDERS = "variant-exclude-folders";

  private VariantFlags() {}

  static Variants read(Arguments arguments) {
    List<Variant> declared = new ArrayList<>();
    for (String declaration : arguments.all("variant")) {
      declared.add(Variant.parse(declaration));
    }
    Map<String, List<String>> sources = byVariant(arguments, SOURCES, declared);
    Map<String, List<String>> strings = byVariant(arguments, STRING, declared);
    Map<String, List<String>> excluded = byVariant(arguments, EXCLUDE_FOLDERS, declared);
    List<Variant> whole = new ArrayList<>();
    for (Variant variant : declared) {
      List<String> folders = sources.getOrDefault(variant.name(), List.of());
      for (String folder : folders) {
        if (!Files.isDirectory(arguments.settings().resolve(folder))) {
          throw new Problem(
              "in --"
                  + SOURCES
                  + " of the variant "
                  + Problem.quote(variant.name())
                  + ": there is no such folder: "
                  + folder);
        }
      }
      Variant full = variant.withFolders(folders, excluded.getOrDefault(variant.name(), List.of()));
      for (String assignment : strings.getOrDefault(variant.name(), List.of())) {
        Definition.Text string = Definition.ofText(assignment);
        full = full.withString(string.name(), string.text());
      }
      whole.add(full);
    }
    return new Variants(whole, arguments.last("use"));
  }

  /**
   * Reads all uses of an option whose value is {@code NAME:ITEM;ITEM...}, or for a string {@code
   * NAME:ITEM}.
   */
  private static Map<String, List<String>> byVariant(
      Arguments arguments, String option, List<Variant> declared) {
    Map<String, List<String>> items = new HashMap<>();
    for (String value : arguments.all(option)) {
      int colon = value.indexOf(':');
      if (colon < 0) {
        throw new Problem(
            "--" + option + " needs a variant's name", "write --" + option + "=NAME:" + value);
      }
      String name = new Variants(declared, value.substring(0, colon).trim()).current().name();
      items
          .computeIfAbsent(name, key -> new ArrayList<>())
          .addAll(
              option.equals(STRING)
                  ? List.of(value.substring(colon + 1))
                  : Flag.split(value.substring(colon + 1), File.pathSeparator + ";"));
    }
    return items;
  }
}
