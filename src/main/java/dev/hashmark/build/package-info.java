/**
 * Whole trees: selection, the two passes, threads, saved state and safe writes.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.hashmark.build;

import org.jspecify.annotations.NullMarked;
