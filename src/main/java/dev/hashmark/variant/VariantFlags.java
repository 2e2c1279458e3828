package dev.hashmark.variant;

import dev.hashmark.diagnostic.Problem;
import dev.hashmark.settings.Definition;
import dev.hashmark.settings.Flag;
import dev.hashmark.settings.Settings;
import dev.hashmark.source.Renames;
import java.io.File;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Reads the variants that a command line declares. */
public final class VariantFlags {
  public static final String VARIANT = "variant";
  public static final String STRING = "variant-string";
  public static final String SOURCES = "variant-sources";
  public static final String EXCLUDE_FOLDERS = "variant-exclude-folders";
  public static final String RENAME = "variant-rename";

  private final Function<String, List<String>> options;
  private final List<Variant> declared;

  private VariantFlags(Function<String, List<String>> options) {
    this.options = options;
    this.declared = new ArrayList<>();
    for (String declaration : options.apply(VARIANT)) {
      declared.add(Variant.parse(declaration));
    }
  }

  /**
   * {@code options} gives all values of an option, and relative folders start at the base of {@code
   * settings}.
   */
  public static List<Variant> read(Function<String, List<String>> options, Settings settings) {
    VariantFlags flags = new VariantFlags(options);
    for (String option : List.of(SOURCES, STRING, EXCLUDE_FOLDERS, RENAME)) {
      for (String value : options.apply(option)) {
        flags.checkOwner(option, value);
      }
    }
    List<Variant> whole = new ArrayList<>();
    for (Variant variant : flags.declared) {
      whole.add(flags.complete(variant, settings));
    }
    return whole;
  }

  private void checkOwner(String option, String value) {
    int colon = value.indexOf(':');
    if (colon < 0) {
      throw new Problem(
          "--" + option + " needs a variant's name", "write --" + option + "=NAME:" + value);
    }
    String name = value.substring(0, colon).trim();
    List<String> names = declared.stream().map(Variant::name).toList();
    if (!names.contains(name)) {
      throw Variants.unknown(name, names);
    }
  }

  private Variant complete(Variant variant, Settings settings) {
    List<String> folders = paths(SOURCES, variant);
    for (String folder : folders) {
      if (!Files.isDirectory(settings.resolve(folder))) {
        throw new Problem(
            "in --"
                + SOURCES
                + " of the variant "
                + Problem.quote(variant.name())
                + ": there is no such folder: "
                + folder);
      }
    }
    Variant full =
        variant
            .withFolders(folders, paths(EXCLUDE_FOLDERS, variant))
            .withRenames(Renames.of(values(RENAME, variant)).written());
    for (String assignment : values(STRING, variant)) {
      Definition.Text string = Definition.ofText(assignment);
      full = full.withString(string.name(), string.text());
    }
    return full;
  }

  /** What follows the variant's name in each value {@code NAME:TEXT} of an option. */
  private List<String> values(String option, Variant variant) {
    return options.apply(option).stream()
        .map(value -> value.split(":", 2))
        .filter(parts -> parts[0].trim().equals(variant.name()))
        .map(parts -> parts[1])
        .toList();
  }

  private List<String> paths(String option, Variant variant) {
    return Flag.split(String.join(";", values(option, variant)), File.pathSeparator + ";");
  }
}
