package dev.hashmark.render;

/**
 * The first pass over one file. It runs for all files before any is rendered, and reports its
 * mistakes to its ledger.
 */
public interface FirstPass {
  /** Runs the pass, and returns the globals after it. */
  Globals run();

  /** Where the file's output goes, which the pass may have changed. */
  OutputPath outputPath();

  /**
   * Whether the file is left out of the second pass, given the globals after the first pass over
   * all files.
   */
  boolean excludes(Globals all);
}
