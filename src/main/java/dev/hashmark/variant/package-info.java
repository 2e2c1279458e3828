/**
 * Variants, and which lines are live in which.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.hashmark.variant;

import org.jspecify.annotations.NullMarked;
