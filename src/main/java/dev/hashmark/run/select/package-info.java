/**
 * The first step of a run: which files it reads, and where it may write.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.hashmark.run.select;

import org.jspecify.annotations.NullMarked;
