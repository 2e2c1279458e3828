package dev.hashmark.settings;

import static java.util.Objects.requireNonNullElse;

import dev.hashmark.spi.Extension;
import java.util.List;
import java.util.Map;

/**
 * What the program that runs Hashmark, such as Maven or Ant, adds to the settings.
 *
 * @param provided read-only variables for a dialect with typed values, such as {@code
 *     mvn.project.version}
 * @param symbols variables for the other dialects, such as a project's properties
 * @param unpassed for each name, in lower case, that the host knows but does not pass as a
 *     variable: how to pass it
 * @param top the top folder of a project of several modules; it may be relative to the base folder
 * @param loader where extensions are looked for
 */
public record Host(
    Map<String, String> provided,
    Map<String, String> symbols,
    Map<String, String> unpassed,
    String top,
    ClassLoader loader,
    List<Extension> extensions) {
  /** A host that adds nothing but extension objects. */
  public static Host plain(List<Extension> extensions) {
    ClassLoader loader =
        requireNonNullElse(
            Thread.currentThread().getContextClassLoader(), Host.class.getClassLoader());
    return new Host(Map.of(), Map.of(), Map.of(), ".", loader, extensions);
  }
}
