package dev.hashmark.build;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Severity;
import dev.hashmark.expr.Value;
import dev.hashmark.render.Globals;
import dev.hashmark.render.Ledger;
import dev.hashmark.state.Entry;
import dev.hashmark.state.Seen;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Makes the record of a file that was run, by which the next run can tell that it is up to date.
 */
final class Recorder {
  /**
   * A file that was run with no error.
   *
   * @param hash that of its bytes
   * @param least how much of it must run again, whatever the ledger says
   */
  record Work(
      SourceFile file,
      long hash,
      List<Draft> drafts,
      Ledger ledger,
      Map<String, Optional<Value>> changes,
      Entry.Rerun least) {}

  private final History history;
  private final SourceReader reader;
  private final Globals given;

  Recorder(History history, SourceReader reader, Globals given) {
    this.history = history;
    this.reader = reader;
    this.given = given;
  }

  /** The short way, for a file that read nothing. */
  Product plain(SourceFile file, long hash, Draft draft, String reason) {
    Seen source = new Seen(file.relative(), file.stamp(), hash);
    Entry entry =
        new Entry(
            history.setup(file.root()),
            source,
            Entry.Rerun.NEVER,
            Map.of(),
            List.of(),
            List.of(draft.output()));
    return new Product(file, entry, List.of(draft), List.of(), Map.of(), given, reason, false);
  }

  Product product(Work work, Globals globals, History.Verdict verdict) {
    Entry old = verdict.entry();
    Entry entry = entry(work, globals);
    String reason = old == null ? verdict.reason() : history.checkVariables(old, globals);
    if (old != null && reason.isEmpty() && stands(old, entry, work.drafts())) {
      return new Product(
          work.file(), old, List.of(), warnings(work.ledger()), work.changes(), globals, "", false);
    }
    String why = reason.isEmpty() ? "the first pass gave it another name" : reason;
    return new Product(
        work.file(),
        entry,
        work.drafts(),
        work.ledger().messages(),
        work.changes(),
        globals,
        why,
        false);
  }

  private Entry entry(Work work, Globals globals) {
    Ledger ledger = work.ledger();
    List<Seen> opened = new ArrayList<>(0);
    for (Path path : ledger.files()) {
      opened.add(reader.seen(path));
    }
    List<Seen> outputs = new ArrayList<>(work.drafts().size());
    for (Draft draft : work.drafts()) {
      outputs.add(draft.output());
    }
    boolean effects = !warnings(ledger).isEmpty() || !work.changes().isEmpty();
    return new Entry(
        history.setup(work.file().root()),
        new Seen(work.file().relative(), work.file().stamp(), work.hash()),
        ledger.isUnrepeatable()
            ? Entry.Rerun.ALWAYS
            : effects ? Entry.Rerun.FOR_EFFECTS : work.least(),
        history.digests().of(ledger.variables(), globals),
        opened,
        outputs);
  }

  /** Whether a file that was run only for its effects gave the outputs that it had. */
  private static boolean stands(Entry old, Entry now, List<Draft> drafts) {
    boolean same = old.rerun() == now.rerun() && old.outputs().size() == drafts.size();
    for (int i = 0; same && i < drafts.size(); i++) {
      same =
          drafts.get(i).temporary() == null
              && old.outputs().get(i).path().equals(drafts.get(i).output().path());
    }
    return same;
  }

  private static List<Diagnostic> warnings(Ledger ledger) {
    List<Diagnostic> warnings = new ArrayList<>(0);
    for (Diagnostic message : ledger.messages()) {
      if (message.severity() == Severity.WARNING) {
        warnings.add(message);
      }
    }
    return warnings;
  }
}
