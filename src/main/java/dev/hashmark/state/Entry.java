package dev.hashmark.state;

import java.util.List;
import java.util.Map;

/**
 * The record of one source file: it is up to date while all of this still holds.
 *
 * @param source its {@code path} is the way from its source folder
 * @param variables a digest of each global that it read, absent ones too
 * @param opened the files that it included or opened
 */
public record Entry(
    Setup setup,
    Seen source,
    Rerun rerun,
    Map<String, Long> variables,
    List<Seen> opened,
    List<Seen> outputs) {

  /**
   * What the files of one source folder shared in a run.
   *
   * @param owner the Maven execution, or ""
   * @param root the way from the target to the source folder, which survives a move of both
   * @param options a hash of the options and of Hashmark's version
   * @param given a digest of the variables that the run was given
   */
  public record Setup(String owner, String root, long options, long given) {}

  /** Whether a file must be run although nothing has changed. */
  public enum Rerun {
    NEVER,
    /** Only its first pass is run. */
    FIRST_PASS,
    /** Its warnings and the globals that it sets may hold values, which are never saved. */
    FOR_EFFECTS,
    /** It read the clock or called an extension. */
    ALWAYS,
    /** The entry only says who wrote its outputs. */
    UNFINISHED
  }

  public Entry withOutputs(List<Seen> newOutputs) {
    return new Entry(setup, source, rerun, variables, opened, newOutputs);
  }

  /** An entry that is never up to date, but keeps track of outputs until they are stale. */
  public Entry claiming(List<Seen> claimed) {
    return new Entry(setup, source, Rerun.UNFINISHED, Map.of(), List.of(), claimed);
  }
}
