package dev.hashmark.render;

import dev.hashmark.diagnostic.Limits;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The settings that change what a program renders to.
 *
 * @param fixedTime what the clock variables say in a reproducible build, or null
 */
public record RenderOptions(
    boolean keepLines,
    boolean preserveIndents,
    boolean careForLastEol,
    boolean unknownVarAsFalse,
    CommentRemoval comments,
    String eol,
    @Nullable Instant fixedTime,
    Limits limits) {

  RenderOptions forEvalFile() {
    return new RenderOptions(
        false,
        preserveIndents,
        true,
        unknownVarAsFalse,
        CommentRemoval.KEEP_ALL,
        eol,
        fixedTime,
        limits);
  }

  public RenderOptions withoutKeptLines() {
    return new RenderOptions(
        false,
        preserveIndents,
        careForLastEol,
        unknownVarAsFalse,
        comments,
        eol,
        fixedTime,
        limits);
  }
}
