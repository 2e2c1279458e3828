package dev.hashmark;

import dev.hashmark.run.CompletedRun;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** What a run did. Paths are absolute. */
public final class Result {
  private final CompletedRun run;
  private final Path target;
  private final List<Message> messages;

  Result(CompletedRun run, Path target, List<Message> messages) {
    this.run = run;
    this.target = target;
    this.messages = messages;
  }

  /** How many files were processed, those that were up to date included. */
  public int processed() {
    return run.counts().processed();
  }

  /** How many files were copied, those that were up to date included. */
  public int copied() {
    return run.counts().copied();
  }

  /** How many files were left out by their extension or by {@code excludeif}. */
  public int excluded() {
    return run.counts().excluded();
  }

  /** The sources, and all files that they or the options include or open. */
  public Set<Path> inputs() {
    Set<Path> inputs = new TreeSet<>(run.opened());
    run.sources().forEach(source -> inputs.add(source.path()));
    return inputs;
  }

  /** All outputs, those that were up to date included. */
  public Set<Path> outputs() {
    Set<Path> outputs = new TreeSet<>();
    run.outputs().forEach(path -> outputs.add(target.resolve(path).normalize()));
    return outputs;
  }

  /** The outputs that this run created or changed. */
  public Set<Path> written() {
    return new TreeSet<>(run.written());
  }

  public List<Message> messages() {
    return messages;
  }
}
