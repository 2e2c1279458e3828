package dev.hashmark.settings;

import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * What a variant or a build tool adds to the source folders of the settings.
 *
 * @param overlays folders that are laid over the sources: for one path, their file wins
 * @param excludedFolders patterns that are added to those of the setting
 * @param subfolders for each source folder that is kept apart, by its absolute path, the folder of
 *     the target that its outputs go to
 */
public record Layout(
    List<String> overlays, List<String> excludedFolders, Map<String, String> subfolders)
    implements Serializable {
  public static final Layout PLAIN = new Layout(List.of(), List.of(), Map.of());

  public Layout {
    overlays = List.copyOf(overlays);
    excludedFolders = List.copyOf(excludedFolders);
    subfolders = Map.copyOf(subfolders);
  }
}
