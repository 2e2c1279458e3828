package dev.hashmark.check;

import java.lang.module.FindException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Picks the entries of a class path that a module requires, as Maven's compiler plugin does. */
public final class ModulePath {
  private static final Pattern REQUIRES =
      Pattern.compile("\\brequires\\s+(?:(?:transitive|static)\\s+)*([\\w.$]+)\\s*;");

  private record Entry(Path path, ModuleDescriptor module) {}

  private ModulePath() {}

  public static List<Path> required(String declaration, List<Path> classPath) {
    Map<String, Entry> byName = new HashMap<>();
    for (Path path : classPath) {
      for (ModuleReference found : modulesIn(path)) {
        byName.putIfAbsent(found.descriptor().name(), new Entry(path, found.descriptor()));
      }
    }
    Deque<String> wanted =
        new ArrayDeque<>(
            REQUIRES.matcher(declaration).results().map(match -> match.group(1)).toList());
    List<Path> required = new ArrayList<>();
    while (!wanted.isEmpty()) {
      Entry entry = byName.remove(wanted.pop());
      if (entry != null) {
        required.add(entry.path());
        entry.module().requires().forEach(next -> wanted.add(next.name()));
      }
    }
    return required;
  }

  private static Set<ModuleReference> modulesIn(Path path) {
    try {
      return ModuleFinder.of(path).findAll();
    } catch (FindException cannotBeAModule) {
      return Set.of();
    }
  }
}
