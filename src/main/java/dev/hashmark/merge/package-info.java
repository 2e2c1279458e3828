/**
 * Merges near-identical copies of a source tree into one tree with directives.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.hashmark.merge;

import org.jspecify.annotations.NullMarked;
