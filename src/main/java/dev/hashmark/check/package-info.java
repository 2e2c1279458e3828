/**
 * Checks that every variant compiles, and reports at the lines of the sources.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.hashmark.check;

import org.jspecify.annotations.NullMarked;
