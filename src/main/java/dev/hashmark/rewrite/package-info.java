/**
 * The commands that change sources in place, and the all-or-none transaction that they write
 * through.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.hashmark.rewrite;

import org.jspecify.annotations.NullMarked;
