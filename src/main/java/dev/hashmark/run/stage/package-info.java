/**
 * The passes of a run that writes to disk: each file is found up to date, or rendered to a
 * temporary file.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.hashmark.run.stage;

import org.jspecify.annotations.NullMarked;
