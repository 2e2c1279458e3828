package dev.hashmark.build;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.render.Engine;
import dev.hashmark.render.FirstPass;
import dev.hashmark.render.Globals;
import dev.hashmark.render.Ledger;
import dev.hashmark.render.Observer;
import dev.hashmark.render.Rendering;
import dev.hashmark.tree.Program;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Both passes over some programs, in memory and on one thread.
 *
 * @param files what each file gave that was not excluded
 * @param opened the files that each of those included or opened
 * @param variables all globals that were read
 */
public record TreeRendering(
    Map<SourceFile, Rendering> files,
    Map<SourceFile, Set<Path>> opened,
    Set<String> variables,
    List<Diagnostic> messages) {

  /** The programs must come in the order of the passes. */
  public static TreeRendering of(
      Engine engine, Map<SourceFile, Program> programs, Globals given, Observer observer) {
    Messages messages = new Messages();
    GlobalPass first = new GlobalPass(engine, given);
    programs.forEach(
        (file, program) -> {
          if (FirstPass.isNeededBy(program)) {
            first.add(file, program);
          }
        });
    Globals globals = first.finish(messages);
    Map<SourceFile, Rendering> files = new TreeMap<>();
    Map<SourceFile, Set<Path>> opened = new TreeMap<>();
    Set<String> variables = first.collect(Ledger::variables);
    engine.extensions().started();
    for (Map.Entry<SourceFile, Program> each : programs.entrySet()) {
      SourceFile file = each.getKey();
      if (!first.excludes(file)) {
        Ledger ledger = new Ledger(true, observer);
        Rendering rendering = engine.render(each.getValue(), first.target(file), globals, ledger);
        globals = globals.with(rendering.changes());
        files.put(file, rendering);
        opened.put(file, ledger.files());
        variables.addAll(ledger.variables());
        messages.addAll(ledger.messages());
      }
    }
    engine.extensions().finished(messages.firstError());
    return new TreeRendering(files, opened, variables, messages.list());
  }

  public boolean failed() {
    return messages.stream().anyMatch(Diagnostic::isError);
  }
}
