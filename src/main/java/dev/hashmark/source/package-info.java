/**
 * Bytes to text and back: encodings, marks and line ends.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.hashmark.source;

import org.jspecify.annotations.NullMarked;
