/**
 * One parser a dialect. A parser knows no files, and no settings but its own.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.hashmark.dialect;

import org.jspecify.annotations.NullMarked;
