package dev.hashmark.cli;

import dev.hashmark.state.Digests;

/**
 * Loads classes on a second core while the first reads the settings. Without the launcher's
 * archive, loading them is most of a short run.
 */
final class Preloader extends Thread {
  /**
   * What a small run needs, in about that order. A line is a package and some of its classes. One
   * that is missing here is merely loaded later.
   */
  private static final String SETTINGS =
      """
      dialect.jcp JcpDialect JcpNames Markers LineParser BuiltinVariables
      job SourceReader Folders Confinement Selection
      source Encodings Chars
      render Engine RenderOptions
      diagnostic Diagnostic Messages
      expr ExprParser Tokens Operator Str
      """;

  private static final String RUN =
      """
      state BuildHash
      run Pipeline CompletedRun
      job Workers
      io Stamp SourceLock RewriteJournal FileStreams FolderLock SafeFiles Bytes ContentHash
      run WriteGuard
      job Listing Lister SourceFile
      state StateStore
      run PreviousRun FileProcessor DraftWriter PlainText EntryRecorder ParallelPass
      dialect.jcp JcpByteScanner JcpParser LineScanner DirectiveParser JcpDirective
      program ProgramBuilder Program Opcode
      dialect StrayDirectives
      render Renderer FileAccess Insertions ExpressionScope Blocks EndlessLoopDetector SavedOutputs
      render Variables PlainSymbols ExtensionCalls ExtensionContext
      render Cursor
      render OutputPath Place OutputBuffer MappedText Output
      dialect.jcp JcpSymbols JcpWriter
      expr Builtin Evaluator Traps MacroExpander
      run OutputFiles Draft ProcessedFile
      state LineMap FileSnapshot Entry StateWriter
      job Passes FirstPassResult
      run StaleOutputs Publisher
      job UnreadDirectives
      run Tally
      """;

  Preloader() {
    setDaemon(true);
  }

  @Override
  public void run() {
    preload();
  }

  static void preload() {
    load(SETTINGS);
    Digests.sha256("");
    load(RUN);
  }

  private static void load(String lines) {
    for (String line : lines.split("\n", 0)) {
      String[] names = line.split(" ", 0);
      for (int i = 1; i < names.length; i++) {
        try {
          Class.forName("dev.hashmark." + names[0] + "." + names[i]);
        } catch (ClassNotFoundException e) {
          throw new IllegalStateException(e);
        }
      }
    }
  }
}
