/**
 * The last step of a run: stale outputs are removed, and staged ones are moved into the target.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.hashmark.run.publish;

import org.jspecify.annotations.NullMarked;
