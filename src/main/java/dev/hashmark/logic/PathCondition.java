package dev.hashmark.logic;

import dev.hashmark.job.SourceFile;
import dev.hashmark.program.Node;
import dev.hashmark.source.Source;

/**
 * When a branch is live. A branch of an included file has one for each include that reaches it.
 *
 * @param node the node at which a render shows whether the branch is live
 * @param job the position of the job that reads {@code root}
 * @param root the source file in whose render the branch lies
 */
public record PathCondition(
    Branch branch, Source source, Node node, int job, SourceFile root, Formula formula) {}
