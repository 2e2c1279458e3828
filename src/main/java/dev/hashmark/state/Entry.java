package dev.hashmark.state;

import java.util.List;
import java.util.Map;

/**
 * The saved record of one source file, which is up to date while all of this still holds.
 *
 * @param source the file, with its path from its source folder
 * @param variables a digest of each global that it read, absent ones too
 * @param opened the files that it included or opened
 */
public record Entry(
    Setup setup,
    FileSnapshot source,
    Rerun rerun,
    Map<String, Long> variables,
    List<FileSnapshot> opened,
    List<FileSnapshot> outputs) {
  /**
   * What the files of one source folder shared in a run.
   *
   * @param owner the id of the Maven execution, or ""
   * @param root the source folder's path from the target, which still holds if the whole project is
   *     moved
   * @param options a hash of the options and of Hashmark's build
   * @param given a digest of the variables that the run was given
   */
  public record Setup(String owner, String root, long options, long given) {}

  /** Whether a file must run again although nothing has changed. */
  public enum Rerun {
    NEVER,
    /** Only its first pass is run. */
    FIRST_PASS,
    /**
     * It gives warnings or sets globals. Both may hold secret values, so they are not saved but
     * made again.
     */
    FOR_EFFECTS,
    /** It read the clock or called an extension. */
    ALWAYS,
    /**
     * The file failed or the run was killed. The entry only lists outputs that Hashmark may have
     * written.
     */
    UNFINISHED
  }

  public Entry withOutputs(List<FileSnapshot> newOutputs) {
    return new Entry(setup, source, rerun, variables, opened, newOutputs);
  }

  /**
   * An entry that is never up to date. It only records that Hashmark wrote these outputs, so that a
   * later run may remove them.
   */
  public Entry claiming(List<FileSnapshot> claimed) {
    return new Entry(setup, source, Rerun.UNFINISHED, Map.of(), List.of(), claimed);
  }
}
