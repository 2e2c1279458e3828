/**
 * Andariel's directives, which stand in comments anywhere in a line.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.hashmark.dialect.andariel;

import org.jspecify.annotations.NullMarked;
