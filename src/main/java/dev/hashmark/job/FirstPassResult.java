package dev.hashmark.job;

import dev.hashmark.diagnostic.Messages;
import dev.hashmark.render.FirstPass;
import dev.hashmark.render.Globals;
import dev.hashmark.render.Ledger;
import dev.hashmark.render.OutputPath;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * The first pass over all files: what it read, which files it excluded, and which outputs it
 * renamed.
 */
public final class FirstPassResult {
  private record FilePass(FirstPass pass, Ledger ledger) {}

  private final Map<SourceFile, FilePass> passes = new TreeMap<>();
  private final Set<SourceFile> excluded = new TreeSet<>();

  FirstPassResult() {}

  void add(SourceFile file, FirstPass pass, Ledger ledger) {
    passes.put(file, new FilePass(pass, ledger));
  }

  /**
   * Decides which files are excluded, now that all have set their globals, and reports the pass's
   * messages.
   */
  void finish(Globals globals, Messages messages) {
    for (Map.Entry<SourceFile, FilePass> each : passes.entrySet()) {
      Ledger ledger = each.getValue().ledger();
      if (each.getValue().pass().excludes(globals) || ledger.hasErrors()) {
        excluded.add(each.getKey());
      }
      messages.addAll(ledger.messages());
    }
  }

  /** Whether a file gets no second pass: it is excluded, or the first pass failed on it. */
  public boolean excludes(SourceFile file) {
    return excluded.contains(file);
  }

  public OutputPath outputPath(SourceFile file) {
    FilePass done = passes.get(file);
    return done == null ? OutputPath.of(file.relative()) : done.pass().outputPath();
  }

  public Set<Path> openedFiles() {
    Set<Path> files = new HashSet<>();
    for (FilePass each : passes.values()) {
      files.addAll(each.ledger().files());
    }
    return files;
  }

  Set<String> readVariables() {
    Set<String> names = new HashSet<>();
    for (FilePass each : passes.values()) {
      names.addAll(each.ledger().variables());
    }
    return names;
  }

  public boolean failed() {
    for (FilePass each : passes.values()) {
      if (each.ledger().hasErrors()) {
        return true;
      }
    }
    return false;
  }
}
