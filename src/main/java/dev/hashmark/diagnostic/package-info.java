/**
 * A place, a message and a hint, and how they print.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.hashmark.diagnostic;

import org.jspecify.annotations.NullMarked;
