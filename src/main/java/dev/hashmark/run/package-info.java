/**
 * A run from the source folders into the target. {@link dev.hashmark.run.Pipeline} calls its steps
 * in order: select the files, take them through the two passes into drafts, and publish those.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.hashmark.run;

import org.jspecify.annotations.NullMarked;
