package dev.hashmark.dialect;

import dev.hashmark.diagnostic.Limits;
import dev.hashmark.source.CommentStyle;

/**
 * The settings that change how a dialect reads a source. Each dialect takes those that it knows.
 *
 * @param style the comments that hold directives
 * @param escape what follows a comment's opener in a directive
 * @param allowWhitespaces whether blanks may stand inside markers
 * @param allowBlocks whether uncomment markers may start a block
 * @param allowInline whether conditions may stand inside a line
 */
public record Syntax(
    CommentStyle style,
    String escape,
    boolean allowWhitespaces,
    boolean allowBlocks,
    boolean allowInline,
    Limits limits) {}
