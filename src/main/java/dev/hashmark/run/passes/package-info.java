/**
 * The order of the two passes over the files, whether their outputs go to disk or stay in memory.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.hashmark.run.passes;

import org.jspecify.annotations.NullMarked;
