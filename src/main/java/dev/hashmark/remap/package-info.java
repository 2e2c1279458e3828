/**
 * Rewrites the line tables of compiled classes, so that they name the lines of the original
 * sources.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.hashmark.remap;

import org.jspecify.annotations.NullMarked;
