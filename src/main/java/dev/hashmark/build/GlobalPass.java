package dev.hashmark.build;

import dev.hashmark.render.Engine;
import dev.hashmark.render.FirstPass;
import dev.hashmark.render.Globals;
import dev.hashmark.render.Ledger;
import dev.hashmark.render.Target;
import dev.hashmark.tree.Program;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;

/** JCP's first pass over all files, and then their {@code excludeif} conditions. */
final class GlobalPass {
  private record Pass(SourceFile file, FirstPass pass, Ledger ledger) {}

  private final Engine engine;
  private final Map<SourceFile, Pass> passes = new TreeMap<>();
  private final Set<SourceFile> excluded = new TreeSet<>();
  private Globals globals;

  GlobalPass(Engine engine, Globals given) {
    this.engine = engine;
    this.globals = given;
  }

  /** Runs the pass over a file. Files must come in their order. */
  void add(SourceFile file, Program program) {
    Ledger ledger = new Ledger(true);
    FirstPass pass = engine.firstPass(program, Target.of(file.relative()), globals, ledger);
    globals = pass.run();
    passes.put(file, new Pass(file, pass, ledger));
  }

  /** Decides which files are excluded, and returns the globals that the second pass starts with. */
  Globals finish(Messages messages) {
    for (Pass each : passes.values()) {
      if (each.pass().excludes(globals) || each.ledger().hasErrors()) {
        excluded.add(each.file());
      }
      messages.addAll(each.ledger().messages());
    }
    return globals;
  }

  /** Whether a file gets no second pass: it is excluded, or the first pass failed on it. */
  boolean excludes(SourceFile file) {
    return !excluded.isEmpty() && excluded.contains(file);
  }

  Target target(SourceFile file) {
    Pass pass = passes.get(file);
    return pass == null ? Target.of(file.relative()) : pass.pass().target();
  }

  /** What the pass read in all files, of one kind. */
  <T> Set<T> collect(Function<Ledger, Set<T>> reads) {
    Set<T> all = new HashSet<>();
    for (Pass each : passes.values()) {
      all.addAll(reads.apply(each.ledger()));
    }
    return all;
  }
}
