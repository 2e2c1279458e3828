package dev.hashmark.build;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Limits;
import dev.hashmark.dialect.Syntax;
import dev.hashmark.io.ContentHash;
import dev.hashmark.render.Engine;
import dev.hashmark.render.Extensions;
import dev.hashmark.render.Globals;
import dev.hashmark.render.Inputs;
import dev.hashmark.render.RenderOptions;
import dev.hashmark.render.Version;
import dev.hashmark.source.Encodings;
import dev.hashmark.tree.Markers;
import dev.hashmark.xml.XmlStore;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * All that a run needs, checked and typed.
 *
 * @param preface what was read and said while the settings were taken in
 */
public record Job(
    Folders folders,
    Selection selection,
    Syntax syntax,
    Encodings encodings,
    RenderOptions rendering,
    Policy policy,
    Globals globals,
    Extensions extensions,
    Preface preface) {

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
      int threads,
      @Nullable Execution execution) {}

  /** A Maven execution. It owns its outputs, and keeps state and line maps outside the target. */
  public record Execution(String id, Path stateFolder) {
    /** What a goal named on Maven's command line wrote is any execution's to remove. */
    boolean owns(String owner) {
      return owner.equals(id) || owner.equals("default-cli");
    }
  }

  /** What config files and the expressions of variables said and read. */
  public record Preface(
      List<Diagnostic> messages, Set<Path> files, Set<String> variables, XmlStore xml) {}

  public SourceReader newReader() {
    return new SourceReader(folders, syntax, encodings);
  }

  public Engine engine(Inputs inputs) {
    return new Engine(rendering, inputs, extensions, preface.xml());
  }

  public Job ownedBy(Execution execution) {
    Policy owned =
        new Policy(
            policy.clearTarget(),
            policy.keepAttributes(),
            policy.dryRun(),
            policy.verbose(),
            policy.keepState(),
            policy.threads(),
            execution);
    return new Job(
        folders, selection, syntax, encodings, rendering, owned, globals, extensions, preface);
  }

  public Job withoutKeptLines() {
    return new Job(
        folders,
        selection,
        syntax,
        encodings,
        rendering.withoutKeptLines(),
        policy,
        globals,
        extensions,
        preface);
  }

  /** A hash of all that can change an output, apart from files and variables. */
  long fingerprint() {
    Markers markers = syntax.markers();
    Limits limits = syntax.limits();
    List<Object> parts =
        List.of(
            Version.number(),
            System.lineSeparator(),
            folders.sources(),
            extensions.signature(),
            selection.signature(),
            syntax.dialect(),
            syntax.escape(),
            markers.style(),
            markers.macros(),
            markers.blocks(),
            encodings.source(),
            encodings.target(),
            rendering.keepLines(),
            rendering.preserveIndents(),
            rendering.careForLastEol(),
            rendering.unknownVarAsFalse(),
            rendering.comments(),
            rendering.eol(),
            policy.keepAttributes(),
            limits.size(),
            limits.loopRounds(),
            limits.includeDepth(),
            limits.nesting(),
            limits.outputs());
    return ContentHash.of(parts.toString());
  }
}
