/**
 * Bytes to text and back, and what is code, comment or literal in that text.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.hashmark.source;

import org.jspecify.annotations.NullMarked;
