package dev.hashmark.job;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Limits;
import dev.hashmark.diagnostic.Messages;
import dev.hashmark.diagnostic.Version;
import dev.hashmark.dialect.Syntax;
import dev.hashmark.expr.XmlStore;
import dev.hashmark.io.ContentHash;
import dev.hashmark.io.SourceLock;
import dev.hashmark.render.Dialect;
import dev.hashmark.render.Engine;
import dev.hashmark.render.Extensions;
import dev.hashmark.render.Globals;
import dev.hashmark.render.Inputs;
import dev.hashmark.render.RenderOptions;
import dev.hashmark.source.Encodings;
import dev.hashmark.state.BuildHash;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * All that a run needs, checked and typed.
 *
 * @param dialectName the name of {@code dialect}, which was made from {@code syntax}
 * @param globals the variables that were given from outside the sources
 */
public record Job(
    Folders folders,
    Selection selection,
    String dialectName,
    Syntax syntax,
    Dialect dialect,
    Encodings encodings,
    RenderOptions rendering,
    Policy policy,
    Globals globals,
    Extensions extensions,
    SettingsLog settingsLog) {
  /**
   * How a run treats the target and the machine.
   *
   * @param execution null outside Maven
   */
  public record Policy(
      boolean clearTarget,
      boolean keepAttributes,
      boolean dryRun,
      boolean verbose,
      boolean keepState,
      boolean failOnWarning,
      Confinement confinement,
      int threads,
      @Nullable Execution execution) {}

  /**
   * An execution of a Maven goal. Its saved state, which has line maps, lies outside the target.
   */
  public record Execution(String id, Path stateFolder) {
    /** The id that Maven gives a goal which is named on its command line. */
    public static final String COMMAND_LINE = "default-cli";

    /**
     * Whether this execution may remove an output that the given one wrote. It may remove its own,
     * and those that a goal on the command line left, since no execution of the pom would ever come
     * back for these.
     */
    public boolean mayRemoveOutputOf(String writer) {
      return writer.equals(id) || writer.equals(COMMAND_LINE);
    }
  }

  /**
   * What happened while config files and the expressions of variables were evaluated.
   *
   * @param files the files that were read
   * @param variables the variables that were read
   * @param xml the documents that were opened, whose handles the variables may hold
   */
  public record SettingsLog(
      List<Diagnostic> messages, Set<Path> files, Set<String> variables, XmlStore xml) {}

  public Limits limits() {
    return rendering.limits();
  }

  /** Undoes a rewrite of the sources that was killed. */
  public void recoverSources(Messages messages) {
    for (Path folder : folders.sources()) {
      // A journal names the files to write, and one among untrusted sources could name any.
      if (policy.confinement().isOn() && SourceLock.isUnfinished(folder)) {
        throw Confinement.refusal(
            "a journal in " + folders.name(folder) + " asks for files to be put back");
      }
    }
    SourceLock.recover(folders.sources(), messages);
  }

  public SourceReader newReader() {
    return new SourceReader(folders, dialect, encodings, limits(), policy.confinement());
  }

  public Engine engine(Inputs inputs) {
    return new Engine(dialect, rendering, inputs, extensions, settingsLog.xml());
  }

  public Job ownedBy(Execution execution) {
    return with(
        rendering,
        new Policy(
            policy.clearTarget(),
            policy.keepAttributes(),
            policy.dryRun(),
            policy.verbose(),
            policy.keepState(),
            policy.failOnWarning(),
            policy.confinement(),
            policy.threads(),
            execution));
  }

  public Job with(RenderOptions options) {
    return with(options, policy);
  }

  public Job with(Globals others) {
    return with(folders, rendering, policy, others);
  }

  public Job with(Folders others) {
    return with(others, rendering, policy, globals);
  }

  private Job with(RenderOptions options, Policy newPolicy) {
    return with(folders, options, newPolicy, globals);
  }

  private Job with(
      Folders newFolders, RenderOptions options, Policy newPolicy, Globals newGlobals) {
    return new Job(
        newFolders,
        selection,
        dialectName,
        syntax,
        dialect,
        encodings,
        options,
        newPolicy,
        newGlobals,
        extensions,
        settingsLog);
  }

  /** A hash of all that can change an output, apart from files and variables. */
  public long fingerprint() {
    Limits limits = limits();
    List<Object> parts =
        List.of(
            Version.number(),
            BuildHash.of(Job.class),
            System.lineSeparator(),
            folders.sources(),
            folders.subfolders(),
            extensions.signature(),
            selection.signature(),
            dialectName,
            syntax.escape(),
            syntax.style(),
            syntax.allowWhitespaces(),
            syntax.allowBlocks(),
            syntax.allowInline(),
            encodings.source(),
            encodings.target(),
            rendering.keepLines(),
            rendering.preserveIndents(),
            rendering.careForLastEol(),
            rendering.unknownVarAsFalse(),
            rendering.pruneImports(),
            rendering.comments(),
            rendering.eol(),
            policy.keepAttributes(),
            policy.confinement().readable(),
            limits.size(),
            limits.loopRounds(),
            limits.includeDepth(),
            limits.nesting(),
            limits.outputs());
    return ContentHash.of(parts.toString());
  }
}
